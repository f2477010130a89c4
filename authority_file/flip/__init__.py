"""`flip`: bringing the headings of bibliographic records to their established forms."""
