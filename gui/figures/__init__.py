"""Figures that are taken from lists of records."""
