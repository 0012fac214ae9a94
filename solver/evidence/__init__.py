"""Questions put to a result. No answer here changes an award."""
