"""A proof as a head of department reads it."""

from solver.dea.certificates import restrictions_on
from solver.dea.efficiency import format_score
from solver.dea.programme import PRECISION
from solver.evidence.proofs import Proof
from solver.text.language import format_list, format_number, tr, trn

_MOST_DECIMALS = 8


def proof_words(proof: Proof) -> str:
    if not proof.programme.scored[proof.unit]:
        return tr("You have no workload at all, so your load is 0.")
    values = {"score": format_score(proof.certificate.score), "top": format_score(proof.played.top_score)}
    if not proof.played.is_withdrawal:
        ending = (
            tr("So you were a candidate.")
            if proof.is_candidate
            else tr("So your load is at most {score}, where {top} was needed.", **values)
        )
    elif proof.is_candidate:
        ending = tr("That counts the post as given: your load is then at most {score}, the lowest.", **values)
    else:
        ending = tr("That counts the post as given: your load stays above the lowest, {top}.", **values)
    return f"{_mix_words(proof) if proof.is_by_mix else _weights_words(proof)} {ending}"


def _weights_words(proof: Proof) -> str:
    named = [*proof.named_weights.items(), (tr("Free term"), proof.free_term)]
    return tr(
        "The rules allow the weights {weights}. They give you a load of {score}, and no unit more than 100%.",
        weights="; ".join(f"{name} {_four_digits(weight)}" for name, weight in named if weight),
        score=format_score(proof.certificate.score),
    )


def _mix_words(proof: Proof) -> str:
    model, score = proof.programme.model, proof.certificate.score
    parts = [_scaled(name, factor) for name, factor in proof.named_mix.items() if factor > PRECISION]
    if not parts:
        return tr("The rules alone allow no weights that give you more.")
    mix = " + ".join(parts)
    rows, limits = restrictions_on(proof.programme, proof.unit)
    multiples = proof.certificate.multiples
    if (multiples * limits).any() or (multiples @ rows)[: model.input_count].any() or score < PRECISION:
        return tr("Beside {mix}, no weights that the rules allow give you more.", mix=mix)
    if not model.is_input_oriented:
        return trn(
            "{mix} does {times} times your work under the agreed rules, with no more resources than yours.",
            "Together, {mix} do {times} times your work under the agreed rules, with no more resources than"
            " yours.",
            len(parts),
            mix=mix,
            times=_apart(1 / score, 1, decimals=2),
        )
    owned = dict(zip(model.columns[: model.input_count], proof.figures.tolist(), strict=False))
    return trn(
        "{mix} does at least your work under the agreed rules with {needs}; you have {has}.",
        "Together, {mix} do at least your work under the agreed rules with {needs}; you have {has}.",
        len(parts),
        mix=mix,
        needs=format_list(
            f"{_apart(score * value, value, decimals=1)} {name}" for name, value in owned.items()
        ),
        has=format_list(map(format_number, owned.values())),
    )


def _scaled(name: str, factor: float) -> str:
    if abs(factor - 1) < PRECISION:
        return name
    return tr("{unit} (scaled {factor} times)", unit=name, factor=format_number(float(f"{factor:.3g}")))


def _four_digits(value: float) -> str:
    return format_number(float(f"{value:.4g}"))


def _apart(value: float, other: float, decimals: int) -> str:
    """With as many decimals as it takes not to read as `other`, or as 0."""
    enough = (each for each in range(decimals, _MOST_DECIMALS) if round(value, each) not in (other, 0))
    return format_number(value, next(enough, decimals))
