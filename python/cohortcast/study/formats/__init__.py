"""Read a file as a grid of cells, whatever its format. These functions know nothing of the input tables."""

from cohortcast.study.formats.delimited import read_delimited
from cohortcast.study.formats.encodings import read_text
from cohortcast.study.formats.grid import Grid, UnreadableError
from cohortcast.study.formats.parquet import read_parquet
from cohortcast.study.formats.workbook import Workbook

__all__ = ["Grid", "UnreadableError", "Workbook", "read_delimited", "read_parquet", "read_text"]
