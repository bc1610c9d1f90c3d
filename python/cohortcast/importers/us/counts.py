"""Turn the Census Bureau's counts of one date into population rows."""

import re
from collections.abc import Collection
from typing import NamedTuple

import pandas as pd

from cohortcast.importers.extract import Basis, Extract, Part, population_rank
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, require_unique
from cohortcast.importers.us.geography import NATION, STATES, present_codes
from cohortcast.importers.us.whole_states import counties_missing

APRIL, JULY = 4, 7
SEXES = ("male", "female")
NOT_COUNTED = ("", "X")
FIVE_YEAR_AGES = [*(f"{age}-{age + 4}" for age in range(0, 85, 5)), "85+"]
INTERCENSAL_VINTAGE = 2012


class Date(NamedTuple):
    year: int
    month: int
    basis: Basis


def single_ages(open_age: int) -> dict[str, str]:
    return {**{str(age): str(age) for age in range(open_age)}, str(open_age): f"{open_age}+"}


def july_dates(first: int, last: int) -> list[Date]:
    return [Date(year, JULY, Basis.ESTIMATE) for year in range(first, last + 1)]


def dated_columns(header: list[str]) -> dict[str, Date]:
    """Return the date of each column of counts, a census before the base of the same day."""
    kinds = {
        r"CENSUS(\d{4})POP": (APRIL, Basis.CENSUS),
        r"ESTIMATESBASE(\d{4})": (APRIL, Basis.BASE),
        r"POPESTIMATE(\d{4})": (JULY, Basis.ESTIMATE),
    }
    return {
        column: Date(int(match[1]), *kind)
        for pattern, kind in kinds.items()
        for column in header
        if (match := re.fullmatch(pattern, column))
    }


def vintage_in_name(name: str) -> int | None:
    match = re.search(r"cc-est(\d{4})", name.lower())
    return int(match[1]) if match else None


def require_all(keys: pd.DataFrame, column: str, expected: Collection[object]) -> None:
    """Refuse a file in which some area lacks an age, a sex or a year, or has one twice."""
    require_unique(keys)
    others = [name for name in keys.columns if name != column]
    sizes = keys.groupby(others)[column].transform("size")
    if (is_short := sizes != len(expected)).any():
        row = keys[is_short].iloc[-1]
        raise ImportRefusedError(f"area {row['area']} lacks rows for some {column}, near row {row.name}; {CUT_OFF}")


def require_sum(parts: "pd.Series[float]", totals: "pd.Series[float]", what: str) -> None:
    if (is_off := (parts - totals).abs() > 0.5).any():
        raise ImportRefusedError(f"row {is_off.idxmax()}: {what} do not add up to their total; {CUT_OFF}")


def add_count(extract: Extract, rows: pd.DataFrame, date: Date, vintage: int) -> None:
    """Add the rows of the areas that are counted in full, and that the file has given no better count for."""
    rows = rows.assign(area=present_codes(rows["area"]))
    rows = rows[~rows["area"].isin(rows.loc[rows["population"].isna(), "area"])]
    keys = [name for name in ("subgroup", "sex", "age") if name in rows]
    rows = _with_wholes(extract, _summed(rows, keys), keys, date.year)
    for part in extract.parts:
        if part.table == "population" and (part.rows["year"].iloc[0], part.month) == date[:2]:
            rows = rows[~rows["area"].isin(part.rows["area"])]
    if not rows.empty:
        rank = population_rank(rows, date.basis, 0 if date.basis is Basis.CENSUS else vintage)
        extract.parts.append(Part("population", rows.assign(year=date.year), rank, date.month))


def _with_wholes(extract: Extract, rows: pd.DataFrame, keys: list[str], year: int) -> pd.DataFrame:
    """Add each state and the nation where the file has all of it, so that they can lend rates to any part kept."""
    counties = rows[rows["area"].str.len() == 5]
    counties = counties.assign(state=counties["area"].str[:2])
    given = set(rows["area"])
    whole = []
    for code, held in counties.groupby("state")["area"].unique().items():
        if (state := STATES.get(str(code))) is None or code in given:
            continue
        if missing := counties_missing(state, held, year):
            note = f"warning: {state.name} is not summed or projected, as the file lacks {missing} of its counties"
            extract.remarks[note][state.code] = 1
        else:
            whole.append(state.code)
    states = counties[counties["state"].isin(whole)].assign(area=lambda summed: summed["state"])
    rows = pd.concat([_summed(states, keys), rows], ignore_index=True)
    if NATION.code not in given and set(STATES) <= {*given, *whole}:
        nation = rows[rows["area"].isin(STATES)].assign(area=NATION.code)
        rows = pd.concat([_summed(nation, keys), rows], ignore_index=True)
    return rows


def _summed(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    return rows.groupby(["area", *keys], as_index=False, sort=False)[["population"]].sum()
