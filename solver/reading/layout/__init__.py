"""Finds the header, the names, the units and the figures in a raw sheet."""
