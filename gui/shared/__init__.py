"""Pieces that several panes use, and that need the worker or a report's shapes."""
