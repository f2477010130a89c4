"""Where one record names another, and how that reads after a change: pure functions."""
