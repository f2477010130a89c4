"""The workspace: a face in the browser, for one person on their own computer."""
