"""The build: distribution files, indexes, changes and the site."""
