"""Acts on each claim that a report makes, in seeded random cases with every feature at once.

A check reads the claim from the report's own words and tables, edits the case as a user would, and runs it
afresh. It never calls the code that made the claim. `python -m tests.claims 5000` is the long form.

A new feature joins with one function in `cases.FEATURES`. A new claim joins with one in `checks.CHECKS`.
"""
