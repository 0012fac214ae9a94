"""Reads a report's words and tables back."""

import re


def names_in(text, allocation):
    return sorted(word for word in re.findall(r"\w+", text) if word in allocation.names)


def columns_of(listing):
    """Each heading with its cells, by the names in the first column."""
    return {
        heading.text: {row[0]: row[index] for row in listing.rows}
        for index, heading in enumerate(listing.headings)
    }
