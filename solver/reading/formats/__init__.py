"""One reader for each file format. All give raw sheets, and interpret nothing."""
