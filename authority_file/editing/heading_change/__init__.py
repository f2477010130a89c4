"""What follows when one heading takes the place of another, in its record and in others."""
