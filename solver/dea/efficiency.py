"""Defines which scores count as efficient."""

from solver.text.language import format_percent

TOLERANCE = 1e-7
# The hair below keeps a score of exactly 1 − 1e-7 efficient however its last bit rounds.
EFFICIENT = 1 - TOLERANCE - 1e-14


def format_score(score: float) -> str:
    """Only an efficient score ever reads 100%."""
    return "100%" if score >= EFFICIENT else format_percent(min(score, 0.9999), 2)
