"""Takes the figures of units from lists of records: counts, sums and the like."""
