"""What a reader sees of a workbook, in a form that does not depend on the program that saved it."""
