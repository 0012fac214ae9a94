"""The steps that prepare the table: their list, and a dialog for each."""
