"""What people read about an allocation: the content, built once, and a writer for each medium."""
