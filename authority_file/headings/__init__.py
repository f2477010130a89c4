"""What a record's headings mean: elements, keys, display and references. Pure functions."""
