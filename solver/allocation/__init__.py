"""Rounds and ties, the reasons behind a result, and other methods to compare it with."""
