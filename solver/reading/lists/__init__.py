"""Reads long lists of records, a column at a time."""
