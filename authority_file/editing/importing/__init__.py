"""`import`: adding records, and updating those that are held."""
