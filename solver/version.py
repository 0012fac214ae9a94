"""The program's name and version."""

PROGRAM = "DEA Allocator"
VERSION = "1.1.0"
