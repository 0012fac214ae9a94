"""Takes a table as it was read through the case's steps: choose, combine, join, calculate."""
