"""Finds the table in a raw sheet, and says what it took to be what."""
