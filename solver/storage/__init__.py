"""Spreadsheets in, the case file, and safe writing."""
