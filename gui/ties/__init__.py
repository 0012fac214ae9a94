"""The dialog in which a person decides a tie."""
