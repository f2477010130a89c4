"""`edit`: a record as text, its worksheet, and the conflicts that Git leaves in it."""
