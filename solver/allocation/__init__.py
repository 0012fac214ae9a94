"""From a case to its numbers, its rounds and any tie."""
