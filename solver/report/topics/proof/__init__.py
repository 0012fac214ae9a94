"""Each unit's proof in each round: in words, and as formulas that fail when a figure is altered."""
