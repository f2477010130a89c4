"""A library's MARC 21 authority file, kept in Git."""

__version__ = "0.2.0"
