"""The `authority` command."""
