"""Proposals from start to end: their states, accepting and ending them, and keeping a clone up."""
