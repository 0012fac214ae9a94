"""One module for each topic of a report, with its sentences, tables and chart."""
