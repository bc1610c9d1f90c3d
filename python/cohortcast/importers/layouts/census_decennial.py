"""Table P12, sex by age, of the censuses of 2000 and 2010, as American FactFinder gave it."""

import re

import pandas as pd

from cohortcast.importers.extract import Basis, Extract
from cohortcast.importers.labels import age_label
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import Options, Source, numbers, require, require_unique
from cohortcast.importers.us.counts import APRIL, Date, add_count, require_sum
from cohortcast.importers.us.geography import NATION, list_areas
from cohortcast.importers.us.race_tables import GROUPS, CensusTable

_YEARS = {"VD01": 2000, "D001": 2010}
_NAME = re.compile(r"DEC_(?P<year>[01]0)_SF1_P0?12(?P<letter>[A-Z]?)(?![A-Z0-9])")
_CELL = re.compile(r"(Male|Female): - (.+)")
_CELLS = 46


def recognises(source: Source) -> bool:
    return source.has("GEO.id", "GEO.id2", "GEO.display-label")


def read(source: Source, options: Options) -> Extract:
    labels = dict(zip(source.header, source.line(1), strict=False))
    cells = {column: match for column, label in labels.items() if (match := _CELL.fullmatch(label))}
    total = source.header[3] if len(cells) == _CELLS else ""
    if total not in _YEARS:
        raise ImportRefusedError("is not the census table P12, sex by age, with its row of labels; no other is read")
    extract = CensusTable(source.name, f"Census {_YEARS[total]}, sex by age", year=_YEARS[total])
    extract.letter = _letter(source.name, extract.year)

    table = source.table(start=2)
    identifiers = table["GEO.id"]
    is_fit = identifiers.str.fullmatch(r"01000\w\wUS|04000\w\wUS\d\d|05000\w\wUS\d{5}")
    require(is_fit, identifiers, "is not the nation, a state or a county; smaller areas are not read")
    table["area"] = identifiers.str[9:].replace("", NATION.code)
    is_whole = identifiers.str[5:7] == "00"
    extract.remark("urban and rural rows left out, as they are parts of the rows kept", table.loc[~is_whole, "area"])
    table = table[is_whole]
    require_unique(table[["area"]])
    list_areas(extract, table["area"], table["GEO.display-label"].str.replace(r",[^,]*$", "", regex=True))

    revised = table[total].str.contains("(r", regex=False)
    extract.remark("totals marked (r) as revised later, taken as first published", table.loc[revised, "area"])
    counts = {column: numbers(table[column].str.replace(r"\(r\d+\)", "", regex=True)) for column in [total, *cells]}
    require_sum(pd.DataFrame(counts)[list(cells)].sum(axis="columns"), counts[total], "the ages")
    rows = [
        table[["area"]].assign(sex=cell[1].lower(), age=_age(cell[2]), population=counts[column])
        for column, cell in cells.items()
    ]
    extract.counts = pd.concat(rows).sort_index(kind="stable").reset_index(drop=True)
    if not extract.letter:
        add_count(extract, extract.counts, Date(extract.year, APRIL, Basis.CENSUS), extract.year)
    return extract


def _age(label: str) -> str:
    return age_label(re.sub(r"(\d) and (\d)", r"\1-\2", label))


def _letter(name: str, year: int) -> str:
    """The tables of everyone and of each race have the same columns and labels, so only the name tells them apart."""
    match = _NAME.search(name.upper())
    if not match or 2000 + int(match["year"]) != year:
        raise ImportRefusedError(
            "nothing in this table says whether it counts everyone or one race; "
            f"give it back the Bureau's name, such as DEC_{year % 100:02}_SF1_P12_with_ann.csv"
        )
    if match["letter"] not in GROUPS:
        raise ImportRefusedError("of the race tables only P12A, P12B, P12H and P12I are read; the rest are 'other'")
    return match["letter"]
