"""The window. It shows and edits a case; `solver` does all the computing."""
