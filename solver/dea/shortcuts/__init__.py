"""Reaches the same scores sooner. Each module says why it is sound.

`candidates.py` finds a round's candidates, and `scores.py` every score. However the others come by weights or
by a mix of peers, weights count only past `attained.py`, and a mix only past `Programme.dual_bounds`.
"""
