"""`python -m tests.claims 5000` tries that many cases. A second number is the first seed."""

import sys

from tests.claims.checks import examine

count, first = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0
found = examine(range(first, first + count))
for title, counts in (("Tried", found.cases), ("Claims that held", found.held)):
    print(f"{title}:", *(f"{times:7}  {name}" for name, times in sorted(counts.items())), sep="\n")
print(f"{len(found.false_claims)} false claims", *found.false_claims, sep="\n")
sys.exit(bool(found.false_claims))
