"""Mend a slip found in published tables, where the figures leave only one reading."""

from dataclasses import replace

import pandas as pd

from cohortcast.study.notes import Note
from cohortcast.study.parse import ParsedTable

_FALLING_MEASURES = ("person_years", "survivors")


def relabel_life_table_ages(table: ParsedTable, notes: list[Note]) -> ParsedTable:
    """Read a repeated single age as the missing one between whose neighbours its value lies.

    Copies of the US life tables for 2001-2004 have age 70 twice and no age 79. Any other duplicate is left to be
    refused.
    """
    rows = table.rows
    breakdown = [name for name in ("area", "year", "subgroup", "sex") if name in rows]
    if rows.empty or rows["is_flawed"].any() or not rows.duplicated([*breakdown, "age"]).any():
        return table

    mended: dict[int, str] = {}
    for _, life_table in rows.groupby(breakdown, dropna=False):
        for measure in _FALLING_MEASURES:
            if measure in life_table and life_table[measure].notna().all():
                mended |= _mislabelled(life_table, measure)
    if not mended:
        return table

    ages = [mended.get(position, age) for position, age in enumerate(rows["age"])]
    first = min(mended)
    message = (
        f"{table.file}: a repeated age is read as the missing age that its value fits, in {len(mended):,} of the "
        f"life tables. The first is row {rows['source_row'][first]}, read as age {mended[first]}."
    )
    notes.append(Note("warning", "life_table_relabelled", message))
    return replace(table, rows=rows.assign(age=pd.Series(ages, dtype=object)))


def _mislabelled(life_table: pd.DataFrame, measure: str) -> dict[int, str]:
    """Return the position and its true age, if one relabelling alone makes the single ages whole and falling."""
    singles = life_table[life_table["age"].str.isdigit()].sort_values(measure, ascending=False)
    ages = [int(age) for age in singles["age"]]
    misplaced = [position for position, age in enumerate(ages) if age != position]
    if len(misplaced) != 1 or not singles[measure].is_unique:
        return {}
    [position] = misplaced
    if ages.count(ages[position]) != 2 or not 0 < position < len(ages) - 1:
        return {}
    return {int(singles.index[position]): str(position)}
