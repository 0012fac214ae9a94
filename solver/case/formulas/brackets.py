r"""A column's name in square brackets, the same in formulas and restrictions.

A backslash protects a bracket or another backslash. Before anything else it is part of the name, as in
`[Grad\Post]`. One level of balanced brackets, as in `[Load [h]]`, needs no protection.
"""

import re

BRACKETED_NAME = r"\[(?:\\[\s\S]|[^][\\]|\[[^][]*\])+\]"


def bracketed(name: str) -> str:
    return "[" + re.sub(r"[][\\]", r"\\\g<0>", name) + "]"


def unbracketed(text: str) -> str:
    """Gives the name in a text that matches `BRACKETED_NAME`."""
    return re.sub(r"\\([][\\])", r"\1", text[1:-1])
