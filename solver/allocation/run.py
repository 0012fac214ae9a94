"""The rounds as played, with each round's scores computed when someone asks for them."""

from functools import lru_cache
from itertools import chain

import numpy as np

from solver.allocation.rounds import in_round, play_rounds
from solver.allocation.setup import Setup
from solver.dea.model import Floats
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import Scores, score_all
from solver.errors import Refusal

# Scores with their weights and peers take about 200 bytes a unit.
_MOST_UNIT_ROUNDS_KEPT = 250_000


class Run:
    """All that follows from the rules alone; a decision is no part of it. Rounds count from 1."""

    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.rounds = tuple(play_rounds(setup))
        awards = [each.awarded for each in self.rounds]
        self._awards = np.fromiter(chain.from_iterable(awards), dtype=np.intp)
        self._awards_before = np.cumsum([0, *map(len, awards)])
        self.scores = lru_cache(_MOST_UNIT_ROUNDS_KEPT // len(setup.model.units))(self._scores)

    def posts_before(self, number: int) -> Floats:
        """Posts received as round `number` begins. The round after the last stands for the end."""
        awards = self._awards[: self._awards_before[number - 1]]
        return self.setup.minimum + np.bincount(awards, minlength=len(self.setup.minimum))

    def programme(self, number: int) -> Programme:
        posts = self.posts_before(number)
        return Programme(self.setup.model, posts, posts < self.setup.maximum)

    def _scores(self, number: int) -> Scores:
        try:
            return score_all(self.programme(number))
        except Refusal as refusal:
            raise in_round(refusal, number) from None
