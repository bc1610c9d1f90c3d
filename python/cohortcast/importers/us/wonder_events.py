"""Turn the cells of a CDC WONDER export into whole breakdowns over periods."""

from datetime import date, timedelta
from itertools import pairwise

import pandas as pd

from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.labels import OPEN, bounds
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.us.wonder_query import Query

_BREAKDOWN = ["area", "subgroup", "start", "end"]
_MOTHERS = (15, 44)
# Outside these ages a cell of under ten births is of no weight, and nearly every breakdown has one.
_MOST_MOTHERS = (15, 39)
# A provisional database reaches this far at least, before the day of a query.
_MONTHS_BEHIND = 3


def covered(extract: Extract, cells: pd.DataFrame, is_partial: "pd.Series[bool]", query: Query) -> pd.DataFrame:
    """Return the cells of periods whose end is known. Only a caveat says where a provisional database stops."""
    if query.until:
        is_left_out = cells["start"].map(_date) >= query.until.isoformat()
        if cells.loc[is_left_out, "events"].sum() > 0:
            row = cells.index[is_left_out & (cells["events"] > 0)][0]
            raise ImportRefusedError(f"row {row} has events after the last day that its caveat gives; export it again")
        extract.remark("empty rows after the last day of the records left out", cells.loc[is_left_out, "area"])
        return cells[~is_left_out]
    if query.is_provisional:
        day = date.fromordinal(query.day) if query.day else None
        reached = day.year * 12 + day.month - 1 - _MONTHS_BEHIND if day else cells["end"].max() - 1
        is_partial = is_partial | (cells["end"] > reached)
    what = "rows of a period that may not be over left out, as the caveat 'occurring through' is missing"
    extract.remark(what, cells.loc[is_partial, "area"])
    return cells[~is_partial]


def add_events(extract: Extract, event: str, cells: pd.DataFrame, query: Query) -> None:
    """Add cells with the columns area, subgroup, sex, age, events, and start and end in months since year 0."""
    ages = sorted(set(cells["age"]) - {""}, key=bounds)
    _require_ages(event, ages)
    cells = _known(extract, event, cells, ages, query)
    if event == "births":
        cells = cells.assign(sex="")
    months = (cells["end"] - cells["start"] == 1).astype(int)
    year = cells["start"] // 12 * 12
    is_whole_year = (
        cells["start"].where(months == 1).groupby([cells["area"], cells["subgroup"], year]).transform("nunique") == 12
    )
    cells = cells.assign(
        start=cells["start"].mask(is_whole_year, year), end=cells["end"].mask(is_whole_year, year + 12)
    )
    cells = cells.groupby([*_BREAKDOWN, "sex", "age"], as_index=False, sort=False)[["events"]].sum()

    for length in sorted(set(cells["end"] - cells["start"])):
        rows = cells[cells["end"] - cells["start"] == length]
        rows = rows.assign(period_start=rows["start"].map(_date), period_end=rows["end"].map(_date))
        is_year = pd.Series(length == 12, index=rows.index)
        if query.until and (is_cut := rows["period_end"] > query.until.isoformat()).any():
            extract.notes.append(
                f"its last period runs from {rows.loc[is_cut, 'period_start'].min()} only to "
                f"{query.until - timedelta(days=1)}, as its caveat says. Its last weeks may still lack late reports"
            )
            rows.loc[is_cut, "period_end"] = query.until.isoformat()
            is_year &= ~is_cut
        years = rows[is_year].drop(columns=["period_start", "period_end"]).assign(year=lambda of: of["start"] // 12)
        names = {"events": event, "age": "mother_age" if event == "births" else "age"}
        # Registered events outrank the Bureau's estimates, and a single year a sum of several.
        rank = (1, -max(length, 12), int(not query.hides_suppressed), query.day)
        for dated in (years, rows[~is_year]):
            if not dated.empty:
                extract.parts.append(Part(event, dated.drop(columns=["start", "end"]).rename(columns=names), rank))


def _require_ages(event: str, ages: list[str]) -> None:
    """In a study an age without a row has no events, so a file of some ages would say that the rest have none."""
    spans = [bounds(age) for age in ages]
    first, last = _MOTHERS if event == "births" else (0, OPEN)
    if spans and (spans[0][0] > first or spans[-1][1] < last or any(a[1] + 1 != b[0] for a, b in pairwise(spans))):
        raise ImportRefusedError(
            f"holds only the ages {', '.join(ages)[:80]}, and a study would take the other ages to have no {event}; "
            "export it again with all ages, and with zero values shown"
        )


def _known(extract: Extract, event: str, cells: pd.DataFrame, ages: list[str], query: Query) -> pd.DataFrame:
    """Leave out each breakdown in which a cell that matters is suppressed, since a missing cell would be read as 0."""
    first, last = _MOST_MOTHERS if event == "births" else (0, OPEN)
    needed = [age for age in ages if bounds(age)[1] >= first and bounds(age)[0] <= last] or [""]
    is_needed, is_known = cells["age"].isin(needed), cells["events"].notna()
    breakdowns = [cells[name] for name in _BREAKDOWN]
    if query.hides_suppressed:
        is_whole = (is_needed & is_known).groupby(breakdowns).transform("sum") == len(needed) * cells["sex"].nunique()
    else:
        is_whole = (is_needed & ~is_known).groupby(breakdowns).transform("sum") == 0
    dropped = cells[~is_whole].drop_duplicates(_BREAKDOWN)
    extract.remark("periods left out, as a suppressed cell is unknown and not 0", dropped["area"])
    if event == "births":
        extract.remark(
            "suppressed cells of mothers under 15 or over 39 left out", cells.loc[is_whole & ~is_known, "area"]
        )
        if query.hides_suppressed and set(cells["area"]) != {"US"}:
            extract.notes.append("the export hides cells of under ten births, so the youngest and oldest ages run low")
    return cells[is_whole & is_known]


def _date(months: int) -> str:
    return f"{months // 12}-{months % 12 + 1:02}-01"
