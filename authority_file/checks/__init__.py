"""The rule API, the runner, the baseline and the reporters."""
