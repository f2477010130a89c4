"""The MARC record, and reading and writing each of its formats."""
