"""The largest job the program takes on. Anything larger is refused before memory is spent."""

# Several times the 5,570 municipalities of Brazil, the largest table expected.
MAX_UNITS = 20_000
# With more columns than this, nearly every unit is efficient and scores say nothing.
MAX_COLUMNS_IN_USE = 60
# A round may hand out a single post, so this also bounds the number of rounds.
MAX_POSTS = 100_000
# Enough to tell a chance to a few tenths of a percent.
MAX_TRIALS = 100_000

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 50 * MEGABYTE
# Workbooks are zip archives: a small file can unpack to far more than a PC holds.
MAX_UNPACKED_BYTES = 500 * MEGABYTE

# Ten years of the largest table, for steps to bring within the limit on units.
MAX_RAW_ROWS = 10 * MAX_UNITS
# Room for titles, subtotals and notes around them.
MAX_SHEET_ROWS = MAX_RAW_ROWS + 2_000
MAX_SHEET_COLUMNS = 16_384  # as in Excel
# Room for the largest table with twice as many unused columns, or for the most raw rows in 20 columns.
MAX_SHEET_CELLS = 20 * MAX_SHEET_ROWS

# A list of records is read by columns, and only the columns that are needed.
MAX_LIST_ROWS = 2_000_000
MAX_LIST_BYTES = 500 * MEGABYTE

# Products and quotients of values within this range stay far from overflow.
LARGEST_VALUE = 1e100
SMALLEST_VALUE = 1e-100

# Room for points on every column in use; and far within what Python's stack and Excel's cells can take.
MAX_FORMULA_LENGTH = 4_000
MAX_FORMULA_DEPTH = 20
