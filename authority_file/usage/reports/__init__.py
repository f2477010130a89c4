"""The reports: lists of headings and records that need a cataloger's eye."""
