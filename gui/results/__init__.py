"""The results panel and its pages."""
