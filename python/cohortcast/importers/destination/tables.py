"""One table of the study, with every cell of the user's kept as it was written."""

import csv
import gzip
import io
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from cohortcast.importers.destination.blocks import Block, Origin, Row, into_blocks
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.formats import UnreadableError, read_delimited
from cohortcast.study.tables import SPECS

PLAIN = (
    "an import rewrites only plain CSV files, with commas and the column names of the manual in the first row. "
    "Save it so, or import into a new folder and copy the rows that you want"
)


class StudyTable:
    def __init__(self, name: str, path: Path | None = None, origins: Mapping[str, Origin] | None = None) -> None:
        self.name = name
        self.file = path.name if path else f"{name}.csv"
        self._header, self._rows = _read(name, path) if path else ([], [])
        try:
            blocks = into_blocks(name, self._rows)
        except ValueError:
            cure = "give each row a year such as 2010, or a period with dates such as 2010-04-01"
            raise ImportRefusedError(f"{self.file}: an import must know the time of every row; {cure}") from None
        if origins:
            blocks = [replace(block, origin=origins.get(block.digest)) for block in blocks]
        self.blocks = dict.fromkeys(blocks)

    @property
    def is_changed(self) -> bool:
        return {id(row) for block in self.blocks for row in block.rows} != set(map(id, self._rows))

    def add(self, block: Block) -> None:
        self.blocks[block] = None

    def remove(self, block: Block) -> None:
        del self.blocks[block]

    def own_rows(self) -> list[Row]:
        return [row for block in self.blocks if not block.origin for row in block.rows]

    def set_imported(self, rows: Iterable[Row]) -> None:
        """Make these the imported rows of a table with one row a key, but for the keys that the user has."""
        theirs = {block.series for block in self.blocks if not block.origin}
        wanted = {
            block.digest: block for block in into_blocks(self.name, rows, Origin("")) if block.series not in theirs
        }
        for block in list(self.blocks):
            if block.origin and not wanted.pop(block.digest, None):
                self.remove(block)
        self.blocks |= dict.fromkeys(wanted.values())

    def content(self) -> bytes:
        """Return the file: the rows that stay in their order, and then the new ones by area."""
        kept = {id(row) for block in self.blocks for row in block.rows}
        old = set(map(id, self._rows))
        added = [block for block in self.blocks if id(block.rows[0]) not in old]
        if self.name not in ("settings", "areas", "subgroups"):
            added.sort(key=lambda block: (block.area, block.start))
        rows = [row for row in self._rows if id(row) in kept] + [row for block in added for row in block.rows]
        used = set().union(*rows) | {column.name for column in SPECS[self.name].columns if column.required}
        header = self._header + [name for name in SPECS[self.name].column_names if name in used - set(self._header)]
        stream = io.StringIO()
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(header)
        writer.writerows([row.get(name, "") for name in header] for row in rows)
        text = stream.getvalue()
        # Excel needs the mark to show accents.
        encoded = text.encode("utf-8" if text.isascii() else "utf-8-sig")
        return gzip.compress(encoded, 6, mtime=0) if self.file.lower().endswith(".gz") else encoded


def _read(name: str, path: Path) -> tuple[list[str], list[Row]]:
    try:
        grid = read_delimited(path, [])
    except UnreadableError as error:
        raise ImportRefusedError(f"{path.name} {error}") from None
    spec = SPECS[name]
    given = grid.row(0) if len(grid.cells) else []
    header = [cell.lower() if cell.lower() in spec.column_names else cell for cell in given]
    is_plain = (
        (grid.usual_mark == "." or len(header) == 1)
        and all(header)
        and len(set(header)) == len(header)
        and all(column.name in header for column in spec.columns if column.required)
        and all(any(set(option) <= set(header) for option in choice.options) for choice in spec.alternatives)
    )
    if not is_plain:
        raise ImportRefusedError(f"{path.name}: {PLAIN}")
    rows = (
        {name: cell for name, cell in zip(header, cells, strict=True) if cell.strip()}
        for cells in grid.cells[1:].tolist()
    )
    return header, [row for row in rows if row]
