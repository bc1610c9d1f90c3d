"""Read text whose cells are separated by commas, semicolons, tabs or bars."""

import csv
import io
import re
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path

import numpy as np

from cohortcast.study.formats.encodings import read_text
from cohortcast.study.formats.grid import Grid, UnreadableError, check_extent
from cohortcast.study.notes import Note

_DELIMITERS = ",;\t|"
_SAMPLE_CHARACTERS = 50_000
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[\r\n]', re.IGNORECASE)


def read_delimited(path: Path, notes: list[Note]) -> Grid:
    return split_text(read_text(path, notes))


def split_text(text: str) -> Grid:
    """Return one row of the grid for each row that a spreadsheet would show, padded to one width."""
    delimiter = find_delimiter(text)
    lines = max(text.count("\n"), text.count("\r"), 1)
    check_extent(lines, 1 + text.count(delimiter) // (lines + 1))

    # One flat list of shared strings: a list for each of a million rows keeps the garbage collector busy for seconds.
    flat: list[str] = []
    counts: list[int] = []
    stream = io.TextIOWrapper(io.BytesIO(text.replace("\0", "").encode()), encoding="utf-8", newline="")
    try:
        for row in csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=True):
            flat += map(sys.intern, row)
            counts.append(len(row))
    except csv.Error as error:
        raise UnreadableError(f"is not valid CSV ({error}); check the quotes", len(counts) + 1) from None

    lengths = np.array(counts, dtype=np.intp)
    width = int(lengths.max(initial=0))
    check_extent(len(lengths), width)
    cells = np.array(flat, dtype=object)
    if len(flat) < len(lengths) * width:
        padded = np.full((len(lengths), width), "", dtype=object)
        padded[np.arange(width) < lengths[:, None]] = cells
        cells = padded
    return Grid(cells.reshape(len(lengths), width), lengths=lengths, usual_mark="." if delimiter == "," else None)


def find_delimiter(text: str) -> str:
    """Return the delimiter that gives the most rows one width. csv.Sniffer is misled by titles and decimal commas."""
    if declared := _DECLARED.match(text):
        return declared[1]
    lines = text[:_SAMPLE_CHARACTERS].splitlines()

    def regularity(delimiter: str) -> tuple[int, int]:
        widths: Counter[int] = Counter()
        with suppress(csv.Error):
            widths.update(len(row) for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
        return max(((rows, width) for width, rows in widths.items() if width > 1), default=(0, 0))

    return max(_DELIMITERS, key=regularity)
