"""The browsable file: a static site that works on any host and from a folder."""
