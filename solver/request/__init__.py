"""The command line and the Python interface both ask for a case through a `Request`."""
