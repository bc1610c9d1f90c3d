"""Read ages that are given by their lower bounds: 0, 5, 10, or 0, 1, 5."""

from dataclasses import replace
from functools import cache
from itertools import pairwise

import pandas as pd

from cohortcast.study.notes import Note
from cohortcast.study.parse import ParsedTable

_COVER_EVERY_AGE = ("population", "life_tables")
_BREAKDOWN = ("area", "year", "subgroup", "sex")


def widen_lower_bounds(table: ParsedTable, notes: list[Note]) -> ParsedTable:
    """Only a table that must cover every age leaves one reading. In another, 20 and 25 may be meant as they stand."""
    rows = table.rows
    for column in (name for name in table.spec.age_columns if name in rows):
        counts = rows[column].value_counts()
        if table.spec.name not in _COVER_EVERY_AGE:
            bounds = sorted(int(label) for label in counts.index if str(label).isdigit())
            if table.spec.counts and len(bounds) >= max(4, len(counts) - 1) and _are_even(tuple(bounds)):
                message = f"{table.file}: the ages {bounds[0]}, {bounds[1]} ... {bounds[-1]} are read as single years."
                cure = f"If they are groups, write them as {bounds[-2]}-{bounds[-1] - 1}."
                notes.append(Note("warning", "ages_single", f"{message} {cure}"))
        elif counts.get("0", 0) > counts.get("2", 0) + counts.get("1-4", 0):
            table = _widened(table, notes)
    return table


def _widened(table: ParsedTable, notes: list[Note]) -> ParsedTable:
    rows = table.rows
    keys = [name for name in _BREAKDOWN if name in rows]
    labels = rows["age"].to_numpy(object, copy=True)
    example = None
    for places in rows[rows["age"].notna()].groupby(keys, dropna=False).groups.values():
        if groups := _groups(frozenset(labels[places])):
            labels[places] = [groups[label] for label in labels[places]]
            example = example or groups
    if not example:
        return table
    shown = ", ".join([*list(example.values())[:3], "...", list(example.values())[-1]])
    notes.append(Note("info", "ages_restored", f"{table.file}: ages are lower bounds, and are read as {shown}."))
    return replace(table, rows=rows.assign(age=pd.Series(labels, rows.index, dtype=object)))


@cache
def _groups(labels: frozenset[str]) -> dict[str, str]:
    if any("-" in label for label in labels):
        return {}
    *closed, last = ordered = sorted(labels, key=lambda label: (int(label.rstrip("+")), label))
    bounds = tuple(int(label.rstrip("+")) for label in ordered)
    if len(bounds) < 4 or bounds[0] != 0 or not all(map(str.isdigit, closed)) or not _are_even(bounds):
        return {}
    groups = {str(age): str(age) if end == age + 1 else f"{age}-{end - 1}" for age, end in pairwise(bounds)}
    return groups | {last: f"{bounds[-1]}+"}


def _are_even(bounds: tuple[int, ...]) -> bool:
    """From age 5 on the groups have one width, so that a missing row is not taken for a wider group."""
    older = [age for age in bounds if age > 1]
    widths = {end - age for age, end in pairwise(older)}
    return widths in ({5}, {10}) and older[0] % 5 == 0 and (bounds[0] > 1 or older[0] <= min(widths))
