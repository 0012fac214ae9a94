"""The method and the case's choices, in plain sentences."""

from collections.abc import Iterator
from dataclasses import astuple

from solver.allocation.result import Allocation
from solver.case.decisions import TieBasis
from solver.case.options import Orientation, Returns, Scaling
from solver.case.rules import Cut, Maximum, Minimum, PostSize, Rules
from solver.report.content import Section
from solver.text.figures import format_figure, format_in_full
from solver.text.language import format_list, format_number, marked, quoted, tr, trn

# Each choice's name, and one plain sentence about it.
CHOICES: dict[str, tuple[str, str]] = {
    Scaling.MAX: (marked("Largest value"), marked("Each column is divided by its largest value.")),
    Scaling.MEAN: (marked("Mean"), marked("Each column is divided by its mean.")),
    Scaling.NONE: (
        marked("Nothing"),
        marked("Columns are not scaled: weights apply to the numbers as they stand."),
    ),
    Returns.CONSTANT: (
        marked("In proportion to size"),
        marked("A unit twice the size is expected to carry twice the workload."),
    ),
    Returns.VARIABLE: (
        marked("Only with similar sizes"),
        marked("Units are compared only with units of a similar size."),
    ),
    Orientation.INPUT: (
        marked("By resources"),
        marked(
            "A load of 80% means that the most loaded units would do the same work with 80% of the resources."
        ),
    ),
    Orientation.OUTPUT: (
        marked("By workload"),
        marked(
            "A load of 80% means 80% of the work that the most loaded units would do with the same resources."
        ),
    ),
    TieBasis.ORIGINAL: (
        marked("Smaller at the start"),
        marked("Among equals, the unit that was smaller at the start comes first."),
    ),
    TieBasis.CURRENT: (
        marked("Smaller now"),
        marked("Among equals, the unit that is smaller now, counting what it has received, comes first."),
    ),
}

# Each setting's name, and its term in the literature.
SETTINGS: dict[type, tuple[str, str]] = {
    TieBasis: (marked("First among equals"), marked("Tie basis: the original or the current resource")),
    Scaling: (marked("Columns are divided by"), marked("In DEA: scaling, or normalisation")),
    Returns: (
        marked("Units are compared"),
        marked("In DEA: constant (CCR) or variable (BCC) returns to scale"),
    ),
    Orientation: (marked("Load is measured"), marked("In DEA: input or output orientation")),
}


def setting_name(choice: str) -> str:
    return tr(SETTINGS[type(choice)][0])


def setting_term(choice: str) -> str:
    return tr(SETTINGS[type(choice)][1])


def choice_name(choice: str) -> str:
    return tr(CHOICES[choice][0])


def choice_sentence(choice: str) -> str:
    return tr(CHOICES[choice][1])


def method_section(allocation: Allocation) -> Section:
    """This is the whole method, for a report that has no signed page."""
    sentences = [
        *_general_sentences(allocation),
        *_office_sentences(allocation),
        *_limit_sentences(allocation),
        *size_budget_and_years(allocation),
        *_weight_sentences(allocation, are_labelled=True),
    ]
    return Section(tr("Method"), [*sentences, *map(_as_advice, allocation.advice)])


def procedure_section(allocation: Allocation) -> Section:
    """Says how the rules on the signed page are carried out, without stating them again."""
    sentences = [*_general_sentences(allocation), *_how_cut(allocation), *_how_reserved(allocation)]
    advice = (each for each in allocation.advice if each != allocation.size_advice)
    return Section(tr("Method"), [*sentences, *map(_as_advice, advice)])


def rule_sentences(allocation: Allocation) -> Iterator[str]:
    """States in short all that the office decided, with each choice of model that is not the usual one."""
    case, withdraw = allocation.case, allocation.run.setup.withdraw
    yield from _who_takes_part(allocation)
    if withdraw:
        cut = trn(
            "First, {posts} is taken away, where the load with one fewer is lowest.",
            "First, {posts} are taken away, where the load with one fewer is lowest.",
            withdraw,
            posts=case.noun.count(withdraw),
        )
        yield " ".join([cut, *_cut_limit(allocation)])
    yield from _reserves(allocation)
    yield from _limit_sentences(allocation)
    yield from size_budget_and_years(allocation)
    yield from _weight_sentences(allocation, are_labelled=False)
    chosen, usual = ((*astuple(rules.options), rules.tie_basis) for rules in (case.rules, Rules()))
    yield from (choice_sentence(choice) for choice in chosen if choice not in usual)


def size_budget_and_years(allocation: Allocation, unit: int | None = None) -> Iterator[str]:
    """States those of the three rules that are in force. A `unit` is told its own size of a post."""
    rules, post = allocation.case.rules, allocation.case.noun.count(1)
    if rules.in_force.one(PostSize):
        size = rules.post_size if unit is None else float(allocation.run.setup.sizes[unit])
        values = {"post": post, "resource": quoted(allocation.model.columns[0])}
        if isinstance(size, str):
            yield tr(
                "In {resource}, {post} counts as the unit's figure in {column}.",
                column=quoted(size),
                **values,
            )
        elif isinstance(rules.post_size, str):
            values |= {"size": format_figure(size), "column": quoted(rules.post_size)}
            yield tr("In {resource}, {post} counts as {size}, this unit's figure in {column}.", **values)
        else:
            yield tr("In {resource}, {post} counts as {size}.", size=format_figure(size), **values)
    if rules.budget is not None:
        yield tr(
            "What is handed out may add no more than {total} to {resource}. It stops at the first "
            "in line that this budget might not cover.",
            total=format_in_full(rules.budget),
            resource=quoted(allocation.model.columns[0]),
        )
    if column := rules.earlier_column:
        yield tr(
            "A unit with more than 0 in {column} won in an earlier year. With too few for all candidates, "
            "it waits its turn like one that has already received.",
            column=quoted(column),
        )


def _as_advice(text: str) -> str:
    return tr("Advice: {advice}", advice=text)


def _general_sentences(allocation: Allocation) -> Iterator[str]:
    case, model = allocation.case, allocation.model
    yield tr(
        "Each unit's workload ({outputs}) is set against what it has ({inputs}) by Data "
        "Envelopment Analysis. Each unit is given the weights that favour it most, within the "
        "rules. A load of 100% marks the most loaded units. It measures workload, not merit.",
        outputs=format_list(model.output_names, most=None),
        inputs=format_list(model.columns[: model.input_count], most=None),
    )
    options = case.rules.options
    yield " ".join(map(choice_sentence, (options.returns, options.orientation, options.scaling)))
    first = tr(
        "In each round, every unit with a load of 100% is a candidate and receives {post}, added "
        "to its {resource}. The load is then computed again.",
        post=case.noun.count(1),
        resource=quoted(model.columns[0]),
    )
    last = tr("Any tie that remains is decided by a person.")
    yield " ".join([first, _who_comes_first(case.rules), choice_sentence(case.rules.tie_basis), last])
    if not all(each.has_efficient_unit for each in allocation.rounds):
        yield tr(
            "In a round where the rules let no unit reach 100%, those with the highest load are the "
            "candidates."
        )


def _who_comes_first(rules: Rules) -> str:
    if rules.earlier_column:
        return tr(
            "When there are too many candidates, those that have received nothing, now or in earlier years, "
            "come first."
        )
    return tr("When there are too many candidates, those that have received nothing come first.")


def _office_sentences(allocation: Allocation) -> Iterator[str]:
    for part in (_who_takes_part, _how_cut, _cut_limit, _reserves, _how_reserved):
        yield from part(allocation)


def _who_takes_part(allocation: Allocation) -> Iterator[str]:
    if column := allocation.case.rules.eligible_column:
        yield tr("Only units with Yes in {column} take part.", column=quoted(column))


def _how_cut(allocation: Allocation) -> Iterator[str]:
    if withdraw := allocation.run.setup.withdraw:
        yield trn(
            "First, {posts} is taken away from the unit whose load with one fewer is lowest. "
            "Each unit keeps at least {least}. Among equals, the larger goes first.",
            "First, {posts} are taken away, one at a time, from the unit whose load with one fewer is "
            "lowest. "
            "Each unit keeps at least {least}. Among equals, those that have given nothing go first, then "
            "the larger.",
            withdraw,
            posts=allocation.case.noun.count(withdraw),
            least=tr("one post's worth") if allocation.run.setup.has_sizes else 1,
        )


def _cut_limit(allocation: Allocation) -> Iterator[str]:
    if allocation.run.setup.withdraw and (limit := allocation.case.rules.limit(Cut)) is not None:
        yield tr("The most that a unit gives: {limit}.", limit=limit_words(limit))


def _reserves(allocation: Allocation) -> Iterator[str]:
    for group, posts in allocation.run.setup.reserves:
        yield tr("Reserved for {group}: {posts}.", group=group, posts=allocation.case.noun.count(posts))


def _how_reserved(allocation: Allocation) -> Iterator[str]:
    if allocation.run.setup.reserves:
        yield tr(
            "For a reserve, only the group's units are compared, and their minimums count toward it. "
            "What it cannot take goes to the open rounds, in which everyone takes part."
        )


def _limit_sentences(allocation: Allocation) -> Iterator[str]:
    rules = allocation.case.rules
    if (minimum := rules.limit(Minimum)) is not None:
        yield tr("Each unit first receives its minimum: {limit}.", limit=limit_words(minimum))
    if (maximum := rules.limit(Maximum)) is not None:
        yield tr("A unit leaves the comparison at its maximum: {limit}.", limit=limit_words(maximum))


def _weight_sentences(allocation: Allocation, are_labelled: bool) -> Iterator[str]:
    if not allocation.model.restrictions:
        yield tr("There are no rules on the weights.")
    for each in allocation.model.restrictions:
        yield tr("Rule: {sentence}.", sentence=each.sentence) if are_labelled else each.sentence + "."


def limit_words(limit: str | int | None) -> str:
    if isinstance(limit, str):
        return tr("column {name}", name=quoted(limit))
    return tr("No limit") if limit is None else tr("{number} for every unit", number=format_number(limit))
