"""Quicker ways to the same scores. Each says why it is sound."""
