"""The Census Bureau's totals for cities and towns: sub-est2024 and its other vintages.

The file counts everyone several times over, so one set of pieces is chosen for each county.
"""

import pandas as pd

from cohortcast.importers.extract import Area, Basis, Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, integers, numbers, require, require_unique
from cohortcast.importers.us import counts
from cohortcast.importers.us.geography import fips_codes, list_areas, present_codes
from cohortcast.importers.us.small_areas import PLACE, SUBDIVISION

_STATE, _COUNTY, _SUBDIVISION, _PLACE_IN_COUNTY, _PLACE = 40, 50, 61, 157, 162
_REPEATING = (71, 170, 172)
BALANCE = "99990"
LAYOUT = "Census Bureau estimates for cities and towns"
_NOT_COUNTED = (*counts.NOT_COUNTED, "A")


def recognises(source: Source) -> bool:
    return source.has("SUMLEV", "STATE", "COUNTY", "PLACE", "COUSUB", "NAME")


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    if options.state and (is_wanted := integers(table["STATE"]) == int(options.state)).any():
        table = table[is_wanted]
    dates = counts.dated_columns(source.header)
    if not any(date.basis is Basis.ESTIMATE for date in dates.values()):
        raise ImportRefusedError("has the Bureau's towns, but no column such as POPESTIMATE2024; take sub-est2024.csv")
    vintage = max(date.year for date in dates.values())
    is_intercensal = (
        counts.Date(vintage, counts.APRIL, Basis.CENSUS) in dates.values() and vintage > min(dates.values()).year
    )
    series = "intercensal" if is_intercensal else f"vintage {vintage}"
    extract = Extract(source.name, f"{LAYOUT}, {series}")
    for column, date in list(dates.items()):
        if date.basis is Basis.CENSUS and date._replace(basis=Basis.BASE) in dates.values():
            del dates[column]
            extract.notes.append(f"{column} is left out: the base of that day has the boundaries of the estimates")
    if others := [
        column for column in source.header if "POP" in column and column not in counts.dated_columns([column])
    ]:
        extract.notes.append(f"{', '.join(others)} is left out")

    keys = _keys(table)
    people = pd.DataFrame({column: numbers(table[column], _NOT_COUNTED) for column in dates})
    is_whole = keys["level"].isin([_STATE, _COUNTY])
    list_areas(extract, keys.loc[is_whole, "within"], table.loc[is_whole, "NAME"])
    _check_states(keys, people)
    pieces = _list_pieces(extract, keys, _chosen(extract, keys, people), table["NAME"])
    areas = pd.concat([keys.loc[is_whole, "within"], pieces]).sort_index()
    if areas.empty:
        raise ImportRefusedError(f"has no state, county or place; {CUT_OFF}")
    if len(areas) < len(table):
        extract.notes.append(
            "each county is divided once, into its subdivisions or else into its places and their balance; "
            f"rows that count the same people again are left out ({len(table) - len(areas):,})"
        )
    for column, date in dates.items():
        rows = pd.DataFrame({"area": areas, "population": people.loc[areas.index, column]})
        extract.remark("totals that the file does not give left out", areas[rows["population"].isna()])
        counts.add_count(extract, rows, date, vintage + (counts.INTERCENSAL_VINTAGE - 2010) * is_intercensal)
    return extract


def _keys(table: pd.DataFrame) -> pd.DataFrame:
    levels = integers(table["SUMLEV"])
    known = [_STATE, _COUNTY, _SUBDIVISION, _PLACE_IN_COUNTY, _PLACE, *_REPEATING]
    require(levels.isin(known), table["SUMLEV"], "is not a code of this layout")
    keys = pd.DataFrame({"level": levels, "within": fips_codes(table)})
    for name in ("PLACE", "COUSUB"):
        codes = integers(table[name])
        require(codes < 100_000, table[name], "is not a code of five digits")
        keys[name.lower()] = codes.map("{:05}".format)
    keys = keys[~levels.isin(_REPEATING)]
    require_unique(keys)
    return keys.reindex(table.index).fillna({"level": _REPEATING[0], "within": ""})


def _adding_up(keys: pd.DataFrame, people: pd.DataFrame, level: int, whole: int) -> "pd.Series[bool]":
    """Tell for each whole that has rows of this level, by its row number, whether they make it up at every date."""
    wholes = keys.loc[keys["level"] == whole, "within"]
    parts = keys.loc[keys["level"] == level, "within"].str[: 2 if whole == _STATE else 5]
    sums = people.loc[parts.index].groupby(parts).sum()
    wholes = wholes[wholes.isin(sums.index)]
    gaps = people.loc[wholes.index] - sums.loc[wholes].to_numpy()
    return ~(gaps.abs() > 0.5).any(axis="columns")


def _check_states(keys: pd.DataFrame, people: pd.DataFrame) -> None:
    is_fit = _adding_up(keys, people, _COUNTY, _STATE)
    require(is_fit, keys.loc[is_fit.index, "within"].rename("state"), f"is not the sum of its counties; {CUT_OFF}")


def _chosen(extract: Extract, keys: pd.DataFrame, people: pd.DataFrame) -> "pd.Series[bool]":
    """Tell which rows are the pieces: of a county, or of a state whose counties are not in the file."""
    within = keys["within"].rename("county")
    counties = within[keys["level"] == _COUNTY]
    in_county = within[keys["level"].isin([_SUBDIVISION, _PLACE_IN_COUNTY])]
    require(in_county.isin(counties), in_county, f"has no row of its own to check its towns against; {CUT_OFF}")

    by_subdivision, by_place = (_adding_up(keys, people, level, _COUNTY) for level in (_SUBDIVISION, _PLACE_IN_COUNTY))
    subdivided = counties[by_subdivision.index[by_subdivision]]
    of_places = counties[by_place.index[by_place].difference(subdivided.index)]
    divided = counties[counties.isin(in_county)]
    require(divided.isin([*subdivided, *of_places]), divided, f"is not the sum of its towns; {CUT_OFF}")
    extract.remark(
        "counties divided into places, as their subdivisions do not add up to them",
        counties[by_subdivision.index[~by_subdivision]],
    )
    return (
        ((keys["level"] == _SUBDIVISION) & within.isin(subdivided))
        | ((keys["level"] == _PLACE_IN_COUNTY) & within.isin(of_places))
        | ((keys["level"] == _PLACE) & ~within.isin(counties.str[:2]))
    )


def _list_pieces(
    extract: Extract, keys: pd.DataFrame, is_piece: "pd.Series[bool]", names: "pd.Series[str]"
) -> "pd.Series[str]":
    """A place in one county has the code that data.census.gov gives it. Any other piece starts with its county's."""
    place = keys["within"].str[:2] + keys["place"]
    parts = place[keys["level"] == _PLACE_IN_COUNTY].value_counts()
    pieces, place = keys[is_piece], place[is_piece]
    is_subdivision = pieces["level"] == _SUBDIVISION
    is_part = (place.map(parts) > 1) | (pieces["place"] == BALANCE) | names[is_piece].str.contains("(pt.)", regex=False)
    parents = present_codes(pieces["within"])
    codes = place.mask(is_part, parents + pieces["place"]).mask(is_subdivision, parents + pieces["cousub"])
    require_unique(codes.to_frame())
    list_areas(extract, parents[pieces["level"] == _PLACE].unique())
    for code, name, subdivision, parent in zip(codes, names[is_piece], is_subdivision, parents, strict=True):
        extract.areas[code] = Area(code, name.strip(), SUBDIVISION if subdivision else PLACE, parent)
    return codes
