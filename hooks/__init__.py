"""Templates that wire the checks into Git and CI."""
