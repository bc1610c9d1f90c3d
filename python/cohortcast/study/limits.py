"""How large a study may be. docs/speed.md sets these beside the US census tracts."""

FILE_BYTES = 2 * 10**9
UNPACKED_BYTES = 2 * 10**9
CELLS = 300 * 10**6
COLUMNS = 2_000
# A sheet is held as a full rectangle, however few of its cells are filled.
SHEET_CELLS = 50 * 10**6
LINES = 60 * 10**6
# A spreadsheet may save all of its million rows. A file with more lines than this must have something on them.
BLANK_LINES = 2 * 10**6

PROJECTION_YEARS = 200
# stg_area_ancestors climbs no further.
TREE_DEPTH = 50
SCENARIOS = 1_000
# Twice the world's population at its projected peak.
COUNT = 20 * 10**9

# Tables pack 5 to 30 times, so a large file that packs far better is refused without being unpacked in full.
PACKING_RATIO = 200
UNPACKED_BYTES_AT_ANY_RATIO = 100 * 10**6
