"""Says whether an exported workbook still agrees with the case that it carries.

That shows consistency, not authorship: anyone can export another case. The signed PDF's fingerprint ties
a workbook to the vote.
"""

from solver.report.verification.checking import verify
from solver.report.verification.outcome import Verification

__all__ = ["Verification", "verify"]
