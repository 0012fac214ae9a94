"""Tells totals from units, once rows have been chosen and combined."""
