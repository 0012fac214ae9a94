"""The case that a workbook carries gives what the office's own gave, and holds nothing private."""

from solver.allocation.result import allocate
from solver.evidence.fingerprint import fingerprint
from solver.evidence.firmness import firmness
from solver.report.privacy import as_published
from solver.report.topics.firmness import firmness_section
from solver.report.topics.result import allocation_section
from solver.report.topics.rise import rise_section
from solver.storage.casefile import case_from_bytes, case_to_bytes


def published_result(allocation, _):
    content, again = _published(allocation)
    assert b"Private" not in content and b"on leave" not in content
    assert (fingerprint(again), again.run.all_rounds) == (fingerprint(allocation), allocation.run.all_rounds)
    assert allocation_section(again) == allocation_section(allocation)
    yield "published result"


def published_evidence(allocation, random):
    unit, (_, again) = random.randrange(len(allocation.units)), _published(allocation)
    assert firmness_section(again, firmness(again)) == firmness_section(allocation, firmness(allocation))
    assert rise_section(again, unit) == rise_section(allocation, unit)
    yield "published evidence"


def _published(allocation):
    content = case_to_bytes(as_published(allocation).case)
    return content, allocate(case_from_bytes(content, "published"))
