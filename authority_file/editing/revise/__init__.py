"""`revise`: reading a list of cancelled and replacement headings, and applying it."""
