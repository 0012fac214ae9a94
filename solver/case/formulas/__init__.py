"""The small language of calculated columns. A formula is parsed, never run as Python."""
