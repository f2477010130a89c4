"""A face for other systems: OAI-PMH, SRU, reconciliation and the site, all read-only."""
