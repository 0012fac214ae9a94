"""Everything that needs no Qt. Scripts import `solver.api`; the other modules are internal."""
