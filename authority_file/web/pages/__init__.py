"""A module for each family of pages. Each defines the blueprint `pages`; `app.py` lists them."""
