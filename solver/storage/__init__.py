"""The case file, the examples, and safe writing."""
