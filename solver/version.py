"""The program's name and version."""

PROGRAM = "DEA Allocator"
VERSION = "1.0.0"
