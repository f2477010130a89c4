"""The see references that a heading calls for (LCRI 26)."""
