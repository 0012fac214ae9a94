"""The result, the rounds, the decisions and the method, in plain sentences."""

from collections.abc import Iterator

from solver.allocation.result import Allocation, Status
from solver.allocation.rounds import Round
from solver.allocation.ties import why_tied
from solver.case.case import Decision, TieBasis
from solver.case.options import Orientation, Returns, Scaling, format_score
from solver.text.language import format_date, format_list, format_number, marked, quoted, tr, trn

# Each choice's name, and one plain sentence about it.
CHOICES: dict[str, tuple[str, str]] = {
    Scaling.MAX: (marked("Largest value"), marked("Each column is divided by its largest value.")),
    Scaling.MEAN: (marked("Mean"), marked("Each column is divided by its mean.")),
    Scaling.NONE: (
        marked("None"),
        marked("Columns are not scaled: weights apply to the numbers as they stand."),
    ),
    Returns.CONSTANT: (
        marked("Constant (CCR)"),
        marked("A unit twice the size is expected to carry twice the workload."),
    ),
    Returns.VARIABLE: (
        marked("Variable (BCC)"),
        marked("Units are compared only with units of a similar size."),
    ),
    Orientation.INPUT: (
        marked("Input-oriented"),
        marked(
            "A score of 80% means that the most loaded units would do the same work with 80% of the inputs."
        ),
    ),
    Orientation.OUTPUT: (
        marked("Output-oriented"),
        marked(
            "A score of 80% means 80% of the work that the most loaded units would do with the same inputs."
        ),
    ),
    TieBasis.ORIGINAL: (
        marked("Original resource"),
        marked("Among equals, the unit that was smaller at the start comes first."),
    ),
    TieBasis.CURRENT: (
        marked("Current resource"),
        marked("Among equals, the unit that is smaller now, counting what it has received, comes first."),
    ),
}


def choice_name(choice: str) -> str:
    return tr(CHOICES[choice][0])


def choice_sentence(choice: str) -> str:
    return tr(CHOICES[choice][1])


def summary(allocation: Allocation) -> list[str]:
    noun = allocation.case.noun
    sentences = [
        trn(
            "Handed out: {given} of {amount}, in {n} round.",
            "Handed out: {given} of {amount}, in {n} rounds.",
            len(allocation.rounds),
            given=format_number(sum(allocation.posts)),
            amount=noun.count(allocation.case.amount),
        )
    ]
    if allocation.status is Status.LEFTOVER:
        posts = noun.count(allocation.remaining)
        sentences.append(tr("Left over, as every unit is at its maximum: {posts}.", posts=posts))
    return sentences


def tie_status(allocation: Allocation) -> str:
    if allocation.decision:
        return tr("The tie was decided in favour of {units}.", units=format_list(allocation.decision.chosen))
    if tie := allocation.pending_tie:
        posts = allocation.case.noun.count(tie.places)
        return tr("{units} tie for {posts}. A person must decide.", units=format_list(tie.units), posts=posts)
    return ""


def lapse_notice(allocation: Allocation) -> str:
    if not (lapsed := allocation.lapsed_decision):
        return ""
    return tr(
        "The decision in favour of {units} has lapsed: the case no longer leads to exactly that tie.",
        units=format_list(lapsed.chosen),
    )


def result_sentences(allocation: Allocation) -> list[str]:
    return [
        *summary(allocation),
        *filter(None, [tie_status(allocation), lapse_notice(allocation), allocation.warning]),
    ]


def round_headline(allocation: Allocation, played: Round) -> str:
    headline = trn(
        "Round {number} of {total}: {posts} to hand out, {n} candidate.",
        "Round {number} of {total}: {posts} to hand out, {n} candidates.",
        len(played.outcomes),
        number=format_number(played.number),
        total=format_number(len(allocation.rounds)),
        posts=allocation.case.noun.count(played.posts_left),
    )
    left = allocation.case.noun.count(played.posts_left - len(played.awarded))
    return " ".join(
        filter(None, [headline, tr("Left after it: {posts}.", posts=left), fallback_note(played)])
    )


def fallback_note(played: Round) -> str:
    if played.has_efficient_unit:
        return ""
    top = format_score(played.top_score)
    return tr("No unit scores 100%, so the candidates are those with the highest score, {score}.", score=top)


def decision_sentences(allocation: Allocation) -> Iterator[str]:
    if allocation.tie is None:
        yield tr("The rules settled everything; no decision by a person was needed.")
    else:
        yield why_tied(allocation)
        yield tie_status(allocation)
    if allocation.decision:
        yield from _record(allocation.decision)
    if notice := lapse_notice(allocation):
        yield notice


def _record(decision: Decision) -> Iterator[str]:
    if decision.decided_by:
        yield tr("Decided by: {name}", name=decision.decided_by)
    if decision.day:
        yield tr("Date: {date}", date=format_date(decision.day))
    if decision.reason:
        yield tr("Reason: {reason}", reason=decision.reason)
    if decision.seed is not None:
        yield tr(
            "Lots were drawn with the seed {seed}. The same seed always draws the same units. "
            "(For auditors: they are those whose SHA-256 of “{seed}:name” comes first.)",
            seed=decision.seed,
        )


def method_sentences(allocation: Allocation) -> Iterator[str]:
    case, model = allocation.case, allocation.model
    yield tr(
        "Each unit's workload ({outputs}) is set against what it has ({inputs}) by Data Envelopment "
        "Analysis. Each unit is given the weights that favour it most, within the restrictions. "
        "A score of 100% marks the most loaded units. It measures workload, not merit.",
        outputs=format_list(model.output_names, most=None),
        inputs=format_list(model.columns[: model.input_count], most=None),
    )
    yield " ".join(
        map(choice_sentence, (case.options.returns, case.options.orientation, case.options.scaling))
    )
    first = tr(
        "In each round, every unit that scores 100% is a candidate and receives {post}, added to its "
        "{resource}. The scores are then computed again. When there are too many candidates, "
        "those that have received nothing come first.",
        post=case.noun.count(1),
        resource=quoted(model.columns[0]),
    )
    yield " ".join(
        [first, choice_sentence(case.tie_basis), tr("Any tie that remains is decided by a person.")]
    )
    if case.minimum is not None:
        yield tr("Each unit first receives its minimum: {limit}.", limit=limit_words(case.minimum))
    if case.maximum is not None:
        yield tr("A unit leaves the comparison at its maximum: {limit}.", limit=limit_words(case.maximum))
    if not model.restrictions:
        yield tr("There are no restrictions on the weights.")
    for restriction in model.restrictions:
        yield tr("Restriction: {sentence}.", sentence=restriction.sentence)


def limit_words(limit: str | int | None) -> str:
    if isinstance(limit, str):
        return tr("column {name}", name=quoted(limit))
    return tr("No limit") if limit is None else tr("{number} for every unit", number=format_number(limit))
