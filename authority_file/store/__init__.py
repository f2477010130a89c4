"""Where records live: Git snapshots, the cache and all-or-nothing writes."""
