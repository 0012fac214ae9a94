"""The editor in which restrictions read as sentences."""
