"""How much the reader accepts. The rows that a table may have are in its TableSpec."""

MEGABYTE = 2**20
FILE_BYTES = 100 * MEGABYTE
UNPACKED_BYTES = 1024 * MEGABYTE
PARTS = 10_000
COLUMNS = 1024
TEXT = 500
"""Characters in a cell that is read."""
HEADING_ROWS = 100
"""How many filled rows are searched for the headings."""

SPARSE_AREA = 3_000_000
"""A sheet is held as a full rectangle. Past this many cells, at least one in SPARSENESS must be in use."""
SPARSENESS = 20
