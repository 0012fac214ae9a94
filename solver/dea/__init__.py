"""Scores: the model, its restrictions, and the linear programmes behind them."""
