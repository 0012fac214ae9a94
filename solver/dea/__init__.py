"""Scores units by linear programmes, under a model and its restrictions.

Start at `plain.py`, which scores a unit as the textbook does, and turns to `exact.py` if GLOP cannot.
`shortcuts/` reaches the same scores sooner, and nothing else in this folder depends on it.
"""
