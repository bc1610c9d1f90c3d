"""Check the rows that add up several areas or years, and leave them out."""

from dataclasses import replace

import numpy as np
import pandas as pd

from cohortcast.study.notes import Note, counted
from cohortcast.study.parse import SUMMED_OVER, ParsedTable
from cohortcast.study.problems import Problem, Problems
from cohortcast.study.repairs.breakdowns import TOLERANCE
from cohortcast.study.words import is_total


def remove_sums(
    table: ParsedTable, tables: dict[str, ParsedTable], problems: Problems, notes: list[Note]
) -> ParsedTable:
    rows, areas = table.rows, tables["areas"].rows
    if not rows["is_sum"].any():
        return table
    keys = [column.name for column in table.spec.columns if column.key and column.name in rows]
    required = [c.name for c in table.spec.columns if c.required and not c.may_be_blank]
    is_whole = rows[required].notna().all(axis="columns")
    # An area may really be called Total.
    sums = rows[rows["is_sum"] & ~(is_whole & _is_listed_total(rows, areas))].copy()
    has_no_area = sums["area"].isna()
    for name in keys:
        says_total = sums[name].map(lambda cell: isinstance(cell, str) and is_total(cell))
        sums[name] = sums[name].mask(says_total if name in SUMMED_OVER else says_total & has_no_area)
    parts = rows.drop(sums.index)
    parents = set(areas.get("parent", []))

    orphans = []
    for _, alike in sums.groupby([sums[key].notna() for key in keys]):
        filled = [key for key in keys if alike[key].notna().all()]
        for measure in (name for name in table.spec.counts if name in rows):
            found = _nearest_sums(alike.dropna(subset=measure), parts, parents, keys, filled, measure)
            orphans += list(found.index[found.isna()])
            for at in found.index[(found - alike[measure][found.index]).abs().fillna(0) > TOLERANCE]:
                message = (
                    f"{table.file}, row {rows['source_row'][at]}: the total of {measure} is {rows[measure][at]:,.10g}, "
                    f"but its parts add up to {found[at]:,.10g}. The parts are used; check that none is missing."
                )
                notes.append(Note("warning", "total_differs", message))

    # With no parts it is no total, and is judged as any other row.
    for at in (at for at in dict.fromkeys(orphans) if not is_whole[at]):
        cause = "is a total with no rows to add up; give its area and date, or delete it"
        problems.add(Problem("total without parts", table.file, cause, int(rows["source_row"][at])))
    removed = sums.index.difference([at for at in orphans if is_whole[at]])
    if len(removed):
        message = f"{table.file}: {counted(len(removed), 'total')} of several rows checked, and not added."
        notes.append(Note("info", "totals_checked", message))
    return replace(table, rows=rows.drop(removed).reset_index(drop=True))


def _is_listed_total(rows: pd.DataFrame, areas: pd.DataFrame) -> "pd.Series[bool]":
    return rows["area"].isin([area for area in areas.get("area", []) if isinstance(area, str) and is_total(area)])


def _nearest_sums(
    sums: pd.DataFrame, parts: pd.DataFrame, parents: set[str], keys: list[str], filled: list[str], measure: str
) -> "pd.Series[float]":
    """Return for each total the nearest of what it may be meant as: the sum of every row, or of each person once."""
    lowest = parts[~parts["area"].isin(parents)]
    shapes = [rows for _, rows in lowest.groupby([lowest[key].notna() for key in keys])]
    wanted = sums[filled].assign(everything=0).reset_index()
    options = []
    for candidates in (parts, parts[~parts["is_total"]], lowest, lowest[~lowest["is_total"]], *shapes):
        added = candidates.assign(everything=0).groupby([*filled, "everything"])[measure].sum().reset_index()
        options.append(wanted.merge(added, how="left")[measure].to_numpy(float, na_value=np.nan))
    found = np.array(options)
    distances = np.nan_to_num(np.abs(found - sums[measure].to_numpy(float)), nan=np.inf)
    return pd.Series(found[distances.argmin(axis=0), np.arange(len(sums))], sums.index)
