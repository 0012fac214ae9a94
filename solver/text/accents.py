"""Text is compared and searched whatever its accents."""

import unicodedata


def without_accents(text: str) -> str:
    """Ligatures and other variant forms become plain letters too."""
    return "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
