"""The document, its calculation and the user's preferences. No widgets."""
