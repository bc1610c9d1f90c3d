"""Rows that stand or fall together, such as all ages of one area's census, so that two sources are never mixed."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, cached_property

from cohortcast.importers.extract import Rank
from cohortcast.study.tables import SPECS

Row = dict[str, str]
"""The filled cells of a row, by column."""

EVENTS = ("births", "deaths", "migration")
_COUNTS = ("births", "deaths", "net_migrants", "in_migrants", "out_migrants")
_AGES = ("age", "mother_age", "cohort_age")
_SERIES = {
    "settings": ("scenario", "setting"),
    "areas": ("area",),
    "subgroups": ("subgroup",),
    "population": ("area",),
    "adjustments": ("area",),
    "group_quarters": ("area",),
    "life_tables": ("area", "subgroup", "sex"),
    "assumptions": ("area", "scenario", "subgroup", "measure"),
    **dict.fromkeys(EVENTS, ("area", "subgroup", "sex")),
}
TABLE_NAMES = tuple(_SERIES)


@dataclass(frozen=True)
class Origin:
    file: str
    rank: Rank = ()


@dataclass(frozen=True, eq=False)
class Block:
    table: str
    series: tuple[str, ...]
    """What it counts. In a table of events the last part says whether it has ages."""
    start: date
    end: date
    rows: list[Row]
    origin: Origin | None = None
    """None for the user's own rows, and for imported rows that the user has changed."""

    @property
    def area(self) -> str:
        return self.series[0]

    @cached_property
    def digest(self) -> str:
        lines = sorted("\x1f".join(sorted(_cell(self.table, *cell) for cell in row.items())) for row in self.rows)
        return hashlib.blake2b("\x1e".join(lines).encode(), digest_size=10).hexdigest()

    @cached_property
    def has_ages(self) -> bool:
        return any(map(_has_age, self.rows))

    def overlaps(self, other: "Block") -> bool:
        return self.start < other.end and other.start < self.end

    def outside(self, others: Iterable["Block"]) -> list["Block"]:
        """Return what is left of it beside the others. Events are cut in proportion to time; all else goes whole."""
        overlapping = sorted((other.start, other.end) for other in others if self.overlaps(other))
        if not overlapping:
            return [self]
        gaps, reached = [], self.start
        for start, end in [*overlapping, (self.end, self.end)]:
            if start > reached:
                gaps.append((reached, start))
            reached = max(reached, end)
        return [self._cut(*gap) for gap in gaps] if self.table in EVENTS else []

    def _cut(self, start: date, end: date) -> "Block":
        share = (_in_years(end) - _in_years(start)) / (_in_years(self.end) - _in_years(self.start))
        rows = [
            {
                **{name: text for name, text in row.items() if name != "year"},
                **{name: number_text(round(float(row[name]) * share, 2)) for name in _COUNTS if name in row},
                "period_start": start.isoformat(),
                "period_end": end.isoformat(),
            }
            for row in self.rows
        ]
        return replace(self, start=start, end=end, rows=rows)


def into_blocks(table: str, rows: Iterable[Row], origin: Origin | None = None) -> list[Block]:
    """Raises ValueError for a row whose time cannot be read."""
    grouped: dict[tuple[tuple[str, ...], date, date], list[Row]] = defaultdict(list)
    columns, is_event = _SERIES[table], table in EVENTS
    for row in rows:
        series = tuple(canonical(table, name, row.get(name, "")) for name in columns)
        if is_event:
            series += ("by age" if _has_age(row) else "",)
        grouped[series, *_span(table, row)].append(row)
    return [Block(table, *key, members, origin) for key, members in grouped.items()]


def number_text(number: float) -> str:
    return f"{number + 0:.12f}".rstrip("0").rstrip(".") if abs(number) < 1 else f"{number:.15g}"


@cache
def canonical(table: str, column: str, text: str) -> str:
    """Return a cell as the study's reader would spell it, so that saving from a spreadsheet does not change a row."""
    text = text.strip()
    for known in SPECS[table].columns:
        if text and known.name == column:
            with suppress(ValueError):
                value = known.kind.parse(text)
                return number_text(value) if isinstance(value, int | float) else value or ""
    return text


@cache
def _cell(table: str, column: str, text: str) -> str:
    return f"{column}={canonical(table, column, text)}"


def _has_age(row: Row) -> bool:
    return not row.keys().isdisjoint(_AGES)


def _span(table: str, row: Row) -> tuple[date, date]:
    if table in ("settings", "areas", "subgroups"):
        return date.min, date.max
    return _dates(table, row.get("year"), row.get("year_to"), row.get("period_start", ""), row.get("period_end", ""))


@cache
def _dates(table: str, year: str | None, year_to: str | None, start: str, end: str) -> tuple[date, date]:
    if year is None:
        first, last = canonical(table, "period_start", start), canonical(table, "period_end", end)
        return date.fromisoformat(first), date.fromisoformat(last)
    first_year = int(canonical(table, "year", year))
    return date(first_year, 1, 1), date(int(canonical(table, "year_to", year_to or str(first_year + 1))), 1, 1)


def _in_years(day: date) -> float:
    return day.year + (day.month - 1) / 12 + (day.day - 1) / 365
