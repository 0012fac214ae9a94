"""Everything that the office decides, as a list of sentences."""
