"""Fetching from id.loc.gov and SRU servers: the only code that asks anything of the web."""
