"""A record as the rows of the workspace's editor: reading, checking, completing, keeping."""
