"""The model's settings as a list, under the method's sentences, which state the office's rules."""

from dataclasses import astuple

from solver.allocation.result import Allocation
from solver.case.options import ModelOptions, Orientation, Returns
from solver.case.rules import Maximum, Minimum
from solver.dea.efficiency import TOLERANCE
from solver.dea.glop import solver_version
from solver.report.content import Heading, Listing, Section, Value
from solver.report.topics.masthead import masthead
from solver.report.topics.method import choice_name, limit_words, method_section, setting_name
from solver.text.language import format_date, format_number, tr
from solver.version import PROGRAM, VERSION


def settings_section(allocation: Allocation) -> Section:
    case, model, head = allocation.case, allocation.model, masthead(allocation)
    source = tr("Entered in the program")
    if case.table.source:
        source = tr("{file}, with any edits made in the program", file=case.table.source)
    amount = case.noun.count(case.rules.amount)
    if case.rules.stops_by_budget_alone:
        amount = tr("As many as the budget pays for")
    choices = (*astuple(case.rules.options), case.rules.tie_basis)
    tolerance = tr("A load within {tolerance} of 1 counts as 100%", tolerance=format_number(TOLERANCE, 7))
    rows: list[tuple[str, Value]] = [
        *([(tr("Institution"), case.institution)] if case.institution else []),
        (tr("Source"), source),
        (tr("Amount"), amount),
        (tr("Resource"), model.columns[0]),
        *((tr("Other resource"), name) for name in model.columns[1 : model.input_count]),
        *((tr("Workload"), name) for name in model.output_names),
        *((tr("Rule") if r.enabled else tr("Rule, switched off"), str(r)) for r in case.rules.restrictions),
        (tr("Minimum"), limit_words(case.rules.limit(Minimum))),
        (tr("Maximum"), limit_words(case.rules.limit(Maximum))),
        *((setting_name(each), choice_name(each)) for each in choices),
        (tr("DEA model"), _model_name(case.rules.options)),
        (tr("Tolerance"), tolerance),
        (tr("Program"), f"{PROGRAM} {VERSION} ({solver_version()})"),
        (tr("Date"), format_date(head.day)),
        (tr("Fingerprint"), head.fingerprint),
    ]
    listing = Listing([Heading(tr("Setting")), Heading(tr("Value"))], rows)
    return Section(tr("Settings"), method_section(allocation).paragraphs, [listing])


def _model_name(options: ModelOptions) -> str:
    """Whoever checks the result with another program needs the literature's terms."""
    model = "CCR" if options.returns is Returns.CONSTANT else "BCC"
    if options.orientation is Orientation.INPUT:
        return tr("{model}, input-oriented", model=model)
    return tr("{model}, output-oriented", model=model)
