"""Births and deaths exported from CDC WONDER, as tab-separated text or CSV."""

import re

import pandas as pd

from cohortcast.importers.extract import Extract
from cohortcast.importers.labels import age_labels
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import (
    CUT_OFF,
    Options,
    Source,
    decode,
    integers,
    numbers,
    require,
    require_unique,
    years,
)
from cohortcast.importers.us.geography import NATION, STATES, list_areas, present_codes
from cohortcast.importers.us.races import subgroup_code
from cohortcast.importers.us.wonder_events import add_events, covered
from cohortcast.importers.us.wonder_query import Query, dimension_of, read_query
from cohortcast.study.words import squeeze

_UNKNOWN = ("Suppressed", "Missing", "Not Available", "Not Applicable")
_NOT_NEEDED = re.compile(r"notes|(female|total)?population|(crude|ageadjusted|fertility|birth)rate\w*|oftotal\w+")
_SEXES = {"Female": "female", "Male": "male"}
_LOWEST_DEATH_RATE = 0.004


def recognises(source: Source) -> bool:
    return (source.header[:1] == ["Notes"] and bool(_event(source))) or source.has("Deaths", "Population", "Crude Rate")


def read(source: Source, options: Options) -> Extract:
    event = _event(source)
    first_cells = [str(cell).strip() for cell in source.grid.cells[:, 0]]
    end = first_cells.index("---") if "---" in first_cells else len(first_cells)
    table = source.table(end=end)
    extract = Extract(source.name, f"CDC WONDER {event.lower()}")
    query = (
        read_query(first_cells[end:]) if "Notes" in table or end < len(first_cells) else _without_footer(table, extract)
    )
    columns = _columns(table, event)
    if event == "Births" and "sex" in query.filters:
        raise ImportRefusedError("counts the births of one sex; export it again with both")

    events = numbers(table[event], _UNKNOWN)
    is_total = table["Notes"] == "Total" if "Notes" in table else pd.Series(False, index=table.index)
    if is_total.any():
        is_grand = is_total & (pd.DataFrame(columns, index=table.index) == "").all(axis="columns")
        _check_total(events[~is_total], events[is_grand], query)
        extract.notes.append("rows of totals are left out, as they are sums of the rows kept")
    if is_total.all():
        raise ImportRefusedError(f"has no rows but totals; {CUT_OFF}")
    columns = {name: cells[~is_total] for name, cells in columns.items()}
    require_unique(pd.DataFrame(columns))

    cells = events[~is_total].to_frame("events")
    cells["area"] = _areas(columns, query, cells.index)
    cells["start"], cells["end"] = _periods(columns, query, cells.index, extract)
    sexes, races, origins = (_labels(name, columns, query, cells.index) for name in ("sex", "race", "origin"))
    cells["sex"] = decode(sexes, {**_SEXES, "": ""})
    cells["subgroup"] = [subgroup_code(race, origin) for race, origin in zip(races, origins, strict=True)]
    if len(kept_sexes := set(cells["sex"])) == 1 and kept_sexes != {""}:
        extract.notes.append(f"it holds {kept_sexes.pop()}s only")

    is_pooled = cells["area"].str.endswith("999")
    extract.remark("rows of Unidentified Counties left out", cells.loc[is_pooled, "area"].str[:2])
    names = columns["county"].str.replace(r", \w\w$", "", regex=True)[~is_pooled] if "county" in columns else None
    list_areas(extract, cells.loc[~is_pooled, "area"], names)
    is_partial = columns.get("year", sexes).str.contains("partial")
    cells = covered(extract, cells[~is_pooled], is_partial[~is_pooled], query)
    cells = _with_ages(cells.assign(area=present_codes(cells["area"])), columns, query, extract)
    if not cells.empty:
        add_events(extract, event.lower(), cells, query)
    return extract


def _event(source: Source) -> str:
    return next((event for event in ("Deaths", "Births") if event in source.header), "")


def _without_footer(table: pd.DataFrame, extract: Extract) -> Query:
    """An export whose notes were deleted may be of one cause of death, which its own populations would show."""
    deaths, people = numbers(table["Deaths"], _UNKNOWN), numbers(table["Population"], _UNKNOWN)
    if not deaths[people.notna()].sum() > _LOWEST_DEATH_RATE * people[deaths.notna()].sum():
        raise ImportRefusedError("has lost its notes, and its deaths are too few to be of all causes; export it again")
    extract.notes.append("it has lost its notes: its death rate is that of all causes, but check that it has all races")
    return Query()


def _columns(table: pd.DataFrame, event: str) -> dict[str, "pd.Series[str]"]:
    """Return the labels of each dimension, and its codes as `state_code` and so on."""
    columns = {}
    for name in map(str, table.columns):
        if name == event or _NOT_NEEDED.fullmatch(squeeze(name)):
            continue
        if not (dimension := dimension_of(name.removesuffix("Code"))):
            raise ImportRefusedError(f"is grouped by {name!r}, which has no place in a study; export it without that")
        key = f"{dimension}_code" if name.endswith("Code") else dimension
        if key in columns:
            raise ImportRefusedError(f"is grouped by {dimension} twice; export it again with one such column")
        columns[key] = table[name].str.strip()
    return columns


def _check_total(events: "pd.Series[float]", total: "pd.Series[float]", query: Query) -> None:
    shortfall = total.sum() - events.sum()
    may_fall_short = query.hides_suppressed or events.isna().any()
    if total.notna().any() and (shortfall < 0 or (shortfall > 0 and not may_fall_short)):
        raise ImportRefusedError(
            f"its rows add up to {events.sum():,.0f}, but its total is {total.sum():,.0f}; {CUT_OFF}"
        )


def _areas(columns: dict[str, "pd.Series[str]"], query: Query, rows: "pd.Index[int]") -> "pd.Series[str]":
    if "county_code" in columns:
        return integers(columns["county_code"]).map("{:05}".format)
    chosen = f"{query.filters.get('state', '')} {query.filters.get('county', '')}".strip()
    codes = re.findall(r"\((\d\d|\d{5})\)", chosen)
    if "state" in columns and "county" not in columns and all(len(code) == 2 for code in codes):
        return decode(columns["state"], {state.name: code for code, state in STATES.items()})
    if {"county", "state", "state_code"} & set(columns) or (chosen and len(codes) != 1):
        raise ImportRefusedError("does not say which one area each row counts; export it grouped by State or County")
    return pd.Series(codes[0] if codes else NATION.code, index=rows, dtype=object)


def _periods(
    columns: dict[str, "pd.Series[str]"], query: Query, rows: "pd.Index[int]", extract: Extract
) -> tuple["pd.Series[int]", "pd.Series[int]"]:
    """Return the start and the end of each row's period, in months since year 0."""
    months = columns.get("month_code")
    if months is None and ("month" in query.filters or "month" in columns):
        raise ImportRefusedError("counts only some months, or lacks their codes; export it again for whole years")
    if months is not None and months.str.fullmatch(r"\d{4}/\d\d").all():
        year, months = years(months.str[:4]), months.str[5:]
    elif "year" in columns:
        year = years(columns.get("year_code", columns["year"]))
    else:
        first, last = query.span()
        if last > first and months is not None:
            raise ImportRefusedError("sums each month over several years; export it again grouped by Year too")
        if last > first:
            extract.notes.append(f"its counts are sums over {first}-{last}, and are kept as one period")
            return pd.Series(first * 12, index=rows), pd.Series((last + 1) * 12, index=rows)
        year = pd.Series(first, index=rows)
    if months is None:
        return year * 12, year * 12 + 12
    month = integers(months)
    require(month.between(1, 12), months, "is not a month")
    return year * 12 + month - 1, year * 12 + month


def _labels(name: str, columns: dict[str, "pd.Series[str]"], query: Query, rows: "pd.Index[int]") -> "pd.Series[str]":
    """Return each row's sex, race or origin: its own, or else the one to which the query was limited."""
    if name in columns:
        return columns[name]
    if re.search("[;,]", value := query.filters.get(name, "")):
        raise ImportRefusedError(f"sums {value[:80]!r}; export it again grouped by {name}, or without that limit")
    return pd.Series(value, index=rows, dtype=object, name=name)


def _with_ages(
    cells: pd.DataFrame, columns: dict[str, "pd.Series[str]"], query: Query, extract: Extract
) -> pd.DataFrame:
    if "age" not in columns:
        if "age" in query.filters:
            raise ImportRefusedError("sums only some ages; export it again grouped by age, or with all ages")
        return cells.assign(age="")
    labels = columns["age"].loc[cells.index]
    is_stated = ~labels.str.contains("Not Stated")
    for area, events in cells[~is_stated].groupby("area")["events"].sum().items():
        extract.remarks["events at an age not stated left out"][str(area)] += int(events)
    # Mothers under 15 are related to the girls of 10-14, as NCHS does.
    return cells[is_stated].assign(age=age_labels(labels[is_stated].replace("Under 15 years", "10-14")))
