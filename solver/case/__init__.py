"""What the user has said, and nothing computed."""
