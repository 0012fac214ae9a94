"""A proof by a mix as sums in the user's own figures: the peers, and the exchanges that the rules allow."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress

import numpy as np

from solver.arrays import Floats
from solver.case.restrictions import Restriction, Share
from solver.dea.certificates import figures_of, restrictions_by_row
from solver.dea.programme import PRECISION
from solver.evidence.proofs import Proof


@dataclass(frozen=True)
class Peer:
    unit: int
    figures: Floats  # as they stood in the round
    factor: float

    @property
    def terms(self) -> Floats:
        return self.factor * self.figures


@dataclass(frozen=True)
class Exchange:
    """A change to a mix's figures that makes it look no more loaded under any weights that `rule` allows.

    In each column it is so many divisors, and so many of the assessed unit's own figure.
    """

    rule: Restriction
    of_divisors: Floats
    of_own: Floats
    times: float
    terms: Floats


def peers_in(proof: Proof) -> list[Peer]:
    """Lists the peers by name."""
    mix, names = proof.certificate.mix, proof.programme.model.units
    figures, factors = figures_of(proof.programme, list(mix)), list(mix.values())
    peers = compress(map(Peer, mix, figures, factors), _counts(proof, (figures.T * factors).T))
    return sorted(peers, key=lambda each: names[each.unit])


def exchanges_in(proof: Proof) -> list[Exchange]:
    return [each for each in _exchanges(proof) if all(_counts(proof, each.terms[None]))]


def _exchanges(proof: Proof) -> Iterator[Exchange]:
    programme, model = proof.programme, proof.programme.model
    signs, on_normal = (each[: len(model.columns)] for each in (programme.signs, programme.on_normal))
    rows = np.vstack([model.rows.weights, model.rows.shares]) * signs
    limits = np.append(model.rows.limits, np.zeros(len(model.rows.shares)))
    multiples = proof.certificate.multiples.tolist()
    for rule, row, limit, times in zip(restrictions_by_row(model), rows, limits, multiples, strict=True):
        # One side of the unit's own figures weighs 1 in all, so a bound is that many of those figures.
        of_divisors, of_own = (
            (np.zeros_like(row), row) if isinstance(rule, Share) else (row, -limit * on_normal)
        )
        terms = times * (of_divisors * model.divisors + of_own * proof.figures)
        yield Exchange(rule, of_divisors, of_own, times, terms)


def _counts(proof: Proof, terms: Floats) -> list[bool]:
    """What rounding left in a mix does not count. A tiny part of a vast unit does. Each row is one part."""
    spans = proof.programme.model.spans
    least = min(filter(None, (proof.figures / spans).tolist()))
    return [max(each) > PRECISION * least for each in (np.abs(terms) / spans).tolist()]
