"""The main branch as `serve` gives it out: an index that follows it, and the ways to ask it."""
