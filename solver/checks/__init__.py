"""Finds everything that stops a case from running, and what deserves a second look."""
