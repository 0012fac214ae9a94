"""A proof in a few sentences, for a row of the workbook."""

from collections.abc import Iterable, Iterator

from solver.case.options import Scaling
from solver.dea.certificates import restrictions_on
from solver.dea.efficiency import EFFICIENT
from solver.dea.programme import PRECISION
from solver.evidence.mixes import peers_in
from solver.evidence.proofs import ComparedUnits, Proof
from solver.report.topics.proof.arithmetic import PrintedLoad
from solver.text.figures import format_figure, significant
from solver.text.language import format_list, format_number, tr, trn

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
    load = PrintedLoad.of(proof, least_decimals=2)
    return load.score_text, load.top_text


def _follows_other_posts(proof: Proof) -> bool:
    """Tells whether a resource that the proof reads has changed. Nothing precedes the first withdrawal."""
    programme = proof.programme
    if proof.round.is_withdrawal and proof.round.number == 1:
        return False
    read = [proof.unit, *proof.certificate.mix] if proof.is_by_mix else programme.compared
    return bool((programme.resource[read] != programme.model.resource[read]).any())


def changed_resource_words(proof: Proof, units: Iterable[int]) -> Iterator[str]:
    """Says why the resource of some of these units is not as the table has it."""
    model, resource = proof.programme.model, proof.programme.resource
    if changes := [
        f"{model.units[unit]} {format_figure(model.resource[unit])} → {format_figure(resource[unit])}"
        for unit in dict.fromkeys(units)
        if resource[unit] != model.resource[unit]
    ]:
        yield tr(
            "{resource} counts the changes so far: {changes}.",
            resource=model.columns[0],
            changes="; ".join(changes),
        )


def _weights_words(proof: Proof) -> str:
    model = proof.programme.model
    terms = [
        f"{name} {_four_digits(weight)}"
        + ("" if model.options.scaling is Scaling.NONE else f" ÷ {format_figure(divisor)}")
        for (name, weight), divisor in zip(proof.named_weights.items(), model.divisors.tolist(), strict=True)
        if weight
    ]
    if proof.free_term:
        terms.append(f"{tr('Free term')} {_four_digits(proof.free_term)}")
    allowed = tr("The rules allow you these weights (rounded): {weights}.", weights="; ".join(terms))
    effect = tr(
        "They give you a load of {score}, and no compared unit more than 100%.", score=_loads(proof)[0]
    )
    return f"{allowed} {effect} {compared_words(proof.compared)}"


def _mix_words(proof: Proof) -> str:
    model, score = proof.programme.model, proof.certificate.score
    if score >= EFFICIENT:  # the mix may be the unit itself
        return tr("No load can pass 100%.")
    parts = [_scaled(model.units[each.unit], each.factor) for each in peers_in(proof)]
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
        has=format_list(map(format_figure, owned.values()), most=None),
    )


def _scaled(name: str, factor: float) -> str:
    if abs(factor - 1) < PRECISION:
        return name
    rounded = significant(factor, 3)
    shown = _apart(factor, 1, decimals=3) if rounded == 1 else format_number(rounded)
    return tr("{unit} (scaled {factor} times)", unit=name, factor=shown)


def _four_digits(value: float) -> str:
    return format_number(significant(value, 4))


def _apart(value: float, other: float, decimals: int) -> str:
    """Uses as many decimals as it takes to stay on its own side of `other`, and not to read as 0."""
    for each in range(decimals, _MOST_DECIMALS):
        if (rounded := round(value, each)) and (rounded - other) * (value - other) > 0:
            return format_number(value, each)
    return format_number(float(f"{value:.{_MOST_DECIMALS + 2}g}"))
