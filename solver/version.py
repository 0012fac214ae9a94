"""The program's name and version."""

PROGRAM = "DEA Allocator"
VERSION = "1.2.0"
