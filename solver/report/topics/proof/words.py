"""A proof as a head of department reads it."""

import numpy as np

from solver.case.options import Scaling
from solver.dea.certificates import figures_of, restrictions_on
from solver.dea.efficiency import EFFICIENT, format_score
from solver.dea.programme import PRECISION
from solver.evidence.proofs import ComparedUnits, Proof
from solver.text.language import format_list, format_number, format_percent, tr, trn

_MOST_DECIMALS = 8


def proof_words(proof: Proof) -> str:
    if not proof.programme.scored[proof.unit]:
        return tr("You have no workload at all, so your load is 0.")
    sentences = [_mix_words(proof) if proof.is_by_mix else _weights_words(proof), _conclusion(proof)]
    if _follows_other_posts(proof):
        sentences.append(tr("The figures count the changes so far."))
    return " ".join(sentences)


def compared_words(compared: ComparedUnits) -> str:
    if compared.group is None:
        if compared.omits_some_at_maximum:
            return tr("Only the units still below their maximum were compared.")
        return tr("All units that take part were compared.")
    if compared.omits_some_at_maximum:
        return tr("Only the units of {group} still below their maximum were compared.", group=compared.group)
    return tr("Only the units of {group} were compared.", group=compared.group)


def _conclusion(proof: Proof) -> str:
    score, top = _loads(proof)
    if proof.round.is_withdrawal:
        if proof.is_candidate:
            return tr(
                "That counts the post as given: your load is then at most {score}, the lowest among the "
                "units that could give one.",
                score=score,
            )
        return tr(
            "That counts the post as given: your load stays above {top}, the lowest among the units that "
            "could give one.",
            top=top,
        )
    if not proof.is_candidate:
        return tr("So your load is at most {score}, where {top} was needed.", score=score, top=top)
    if proof.round.has_efficient_unit:
        return tr("So you were a candidate.")
    return tr("None of them could reach 100% or pass your load, so you were a candidate.")


def _loads(proof: Proof) -> tuple[str, str]:
    """Writes the unit's load and the candidates' with the decimals that it takes to tell them apart."""
    loads = proof.certificate.score, proof.round.top_score
    for decimals in range(2, _MOST_DECIMALS):
        score, top = (format_score(x) if x >= EFFICIENT else format_percent(x, decimals) for x in loads)
        rounded = [round(each, decimals + 2) for each in loads]
        reads_as_full = any(shown >= 1 and x < EFFICIENT for shown, x in zip(rounded, loads, strict=True))
        if not reads_as_full and (proof.is_candidate or score != top):
            break
    return score, top


def _follows_other_posts(proof: Proof) -> bool:
    """Tells whether a resource that the proof reads has changed, the post in question aside."""
    programme = proof.programme
    changes = np.rint(programme.resource - programme.model.resource)
    if proof.round.is_withdrawal:
        changes[proof.unit] += 1
    return bool(
        changes[[proof.unit, *proof.certificate.mix] if proof.is_by_mix else programme.compared].any()
    )


def _weights_words(proof: Proof) -> str:
    named = [*proof.named_weights.items(), (tr("Free term"), proof.free_term)]
    weights = "; ".join(f"{name} {_four_digits(weight)}" for name, weight in named if weight)
    if proof.programme.model.options.scaling is Scaling.NONE:
        allowed = tr("The rules allow you these weights (rounded): {weights}.", weights=weights)
    else:
        allowed = tr(
            "The rules allow you these weights on the scaled columns (rounded): {weights}.", weights=weights
        )
    effect = tr(
        "They give you a load of {score}, and no compared unit more than 100%.", score=_loads(proof)[0]
    )
    return f"{allowed} {effect} {compared_words(proof.compared)}"


def _mix_words(proof: Proof) -> str:
    model, score = proof.programme.model, proof.certificate.score
    if score >= EFFICIENT:  # the mix may be the unit itself
        return tr("No load can pass 100%.")
    parts = [_scaled(name, factor) for name, factor in _significant_parts(proof)]
    if not parts:
        return tr("The rules alone allow no weights that give you more.")
    mix = " + ".join(parts)
    rows, limits = restrictions_on(proof.programme, proof.unit)
    multiples = proof.certificate.multiples
    if (multiples * limits).any() or (multiples @ rows)[: model.input_count].any() or score < PRECISION:
        return tr("Beside {mix}, no weights that the rules allow give you more.", mix=mix)
    if not model.is_input_oriented:
        return trn(
            "{mix} does at least {times} times your work under the agreed rules, with no more resources "
            "than yours.",
            "Together, {mix} do at least {times} times your work under the agreed rules, with no more "
            "resources than yours.",
            len(parts),
            mix=mix,
            times=_apart(1 / score, 1, decimals=2),
        )
    owned = dict(zip(model.columns[: model.input_count], proof.figures.tolist(), strict=False))
    needs = format_list(
        (f"{_apart(score * value, value, decimals=1)} {name}" for name, value in owned.items()), most=None
    )
    if len(owned) > 1:  # the mix may leave some of them unused
        needs = tr("no more than {resources}", resources=needs)
    return trn(
        "{mix} does at least your work under the agreed rules with {needs}; you have {has}.",
        "Together, {mix} do at least your work under the agreed rules with {needs}; you have {has}.",
        len(parts),
        mix=mix,
        needs=needs,
        has=format_list(map(format_number, owned.values()), most=None),
    )


def _significant_parts(proof: Proof) -> list[tuple[str, float]]:
    """Names the mix, without what rounding left in it. A tiny part of a vast unit does count."""
    model, mix = proof.programme.model, proof.certificate.mix
    own = proof.figures / model.divisors
    sizes = (figures_of(proof.programme, list(mix)) / model.divisors).max(axis=1) / own[own > 0].min()
    return sorted(
        (model.units[peer], factor)
        for (peer, factor), size in zip(mix.items(), sizes.tolist(), strict=True)
        if factor * max(1, size) > PRECISION
    )


def _scaled(name: str, factor: float) -> str:
    if abs(factor - 1) < PRECISION:
        return name
    rounded = float(f"{factor:.3g}")
    shown = _apart(factor, 1, decimals=3) if rounded == 1 else format_number(rounded)
    return tr("{unit} (scaled {factor} times)", unit=name, factor=shown)


def _four_digits(value: float) -> str:
    return format_number(float(f"{value:.4g}"))


def _apart(value: float, other: float, decimals: int) -> str:
    """Uses as many decimals as it takes to stay on its own side of `other`, and not to read as 0."""
    for each in range(decimals, _MOST_DECIMALS):
        if (rounded := round(value, each)) and (rounded - other) * (value - other) > 0:
            return format_number(value, each)
    return format_number(float(f"{value:.{_MOST_DECIMALS + 2}g}"))
