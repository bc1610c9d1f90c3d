"""An agency's file as cells of text, and the numbers in them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.formats import Grid, Workbook, read_parquet, read_text
from cohortcast.study.formats.delimited import split_text
from cohortcast.study.sources import WORKBOOKS

CUT_OFF = "the file is cut off or was edited; download it again"
_NUMBER = r"-?(?:[0-9]{1,15}|[0-9]{1,3}(?:,[0-9]{3}){1,4})(?:\.[0-9]+)?(?:[eE]-[0-9]{1,3})?"


@dataclass(frozen=True)
class Options:
    """What a layout needs to know beside its file."""

    by_race: bool = False
    areas_by_name: Mapping[str, str] = field(default_factory=dict)
    with_group_quarters: bool = False
    state: str | None = None
    """The only state whose towns are wanted."""


class Source:
    """One file. Reading it may raise UnreadableError."""

    def __init__(self, path: Path) -> None:
        self.name = path.name
        self._path = path

    @cached_property
    def text(self) -> str:
        return "" if self._is_parquet or self.workbook else read_text(self._path, [])

    @cached_property
    def workbook(self) -> Workbook | None:
        return Workbook(self._path) if self._path.suffix.lower().removeprefix(".") in WORKBOOKS else None

    @cached_property
    def grid(self) -> Grid:
        """The cells as text. Those of a workbook are its first sheet's."""
        if self.workbook:
            sheet = self.workbook.read(self.workbook.sheets[0]) if self.workbook.sheets else split_text("")
            return replace(sheet, cells=np.vectorize(str, otypes=[object])(sheet.cells))
        return read_parquet(self._path) if self._is_parquet else split_text(self.text)

    @property
    def header(self) -> list[str]:
        return self.line(0)

    def line(self, position: int) -> list[str]:
        cells = self.grid.row(position) if position < len(self.grid.cells) else []
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def has(self, *columns: str) -> bool:
        return set(columns) <= set(self.header)

    def table(self, header: int = 0, start: int | None = None, end: int | None = None) -> pd.DataFrame:
        """Return the filled rows from `start` to `end` under the names of a header row, indexed by row number."""
        names = self.line(header)
        if repeated := [name for name in names if names.count(name) > 1]:
            raise ImportRefusedError(f"has two columns named {repeated[0]!r}")
        positions = np.arange(len(self.grid.cells))[header + 1 if start is None else start : end]
        positions = positions[(self.grid.cells[positions] != "").any(axis=1)]
        if not len(positions):
            raise ImportRefusedError(f"has no rows; {CUT_OFF}")
        if self.grid.lengths is not None:
            is_ragged = self.grid.lengths[positions] < len(names)
            is_ragged |= (self.grid.cells[positions, len(names) :] != "").any(axis=1)
            if is_ragged.any():
                row = positions[is_ragged][0] + self.grid.first_row
                raise ImportRefusedError(f"row {row} does not have the header's {len(names)} cells; {CUT_OFF}")
        cells = self.grid.cells[positions, : len(names)]
        return pd.DataFrame(cells, index=positions + self.grid.first_row, columns=names, dtype=object)

    @property
    def _is_parquet(self) -> bool:
        return self._path.suffix.lower() == ".parquet"


def numbers(cells: "pd.Series[str]", unknown: Collection[str] = (), *, signed: bool = False) -> "pd.Series[float]":
    """Return a column's numbers, with NaN for the marks of an unknown value."""
    codes, distinct = pd.factorize(cells)
    texts = pd.Series(distinct, dtype=object).str.strip()
    is_number = texts.str.fullmatch(_NUMBER) & (signed | ~texts.str.startswith("-"))
    is_fit = pd.Series((is_number | texts.isin(unknown)).to_numpy()[codes], index=cells.index)
    require(is_fit, cells, "is not a number" if signed else "is not a number of 0 or more")
    values = texts.where(is_number, "nan").str.replace(",", "").astype(float)
    return pd.Series(values.to_numpy()[codes], index=cells.index, name=cells.name)


def integers(cells: "pd.Series[str]") -> "pd.Series[int]":
    values = numbers(cells)
    require(values % 1 == 0, cells, "is not a whole number")
    return values.astype(int)


def years(cells: "pd.Series[str]") -> "pd.Series[int]":
    values = integers(cells)
    require(values.between(1800, 2400), cells, "is not a year")
    return values


def decode(cells: "pd.Series[str]", key: Mapping[str, str]) -> "pd.Series[str]":
    """Return the meaning of each code."""
    texts = cells.str.strip()
    require(texts.isin(key), cells, "is not a code of this layout")
    return texts.map(key).astype(object)


def require(is_fit: "pd.Series[bool]", cells: "pd.Series[str]", cause: str) -> None:
    """Refuse the file at the first cell that is not fit."""
    if not is_fit.all():
        position = int(np.argmin(is_fit.to_numpy()))
        raise ImportRefusedError(f"row {cells.index[position]}: {cells.name} {cells.iloc[position][:80]!r} {cause}")


def require_unique(keys: pd.DataFrame) -> None:
    if (is_repeated := keys.duplicated()).any():
        row = keys.index[is_repeated.to_numpy()][0]
        raise ImportRefusedError(f"row {row} repeats an earlier row, and would be counted twice; download it again")
