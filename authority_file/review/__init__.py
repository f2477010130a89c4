"""Reviewing and joining changes: diff, log, merging, proposals and what CI shows."""
