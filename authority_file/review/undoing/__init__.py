"""Undoing: which change is meant, its parts, taking them back, and keeping what goes."""
