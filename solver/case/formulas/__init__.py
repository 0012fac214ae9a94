"""The small language of calculated columns and takes. A formula is parsed, never run as Python."""
