"""Two versions of a whole record: their difference, and joining them. Pure functions."""
