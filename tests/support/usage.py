"""Matching bibliographic headings to records."""

from authority_file.usage.matching import kinds_of, match


def find_authorities(heading, catalog):
    return match(heading.key, kinds_of(heading.field), heading.pool, catalog)
