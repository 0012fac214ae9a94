"""What a report says, built once, and the writers that lay it out."""
