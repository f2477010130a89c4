"""The see references that each kind of heading calls for (LCRI 26)."""
