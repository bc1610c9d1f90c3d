"""Table DP1, the demographic profile of the 2020 census, as data.census.gov gives it."""

import re

import pandas as pd

from cohortcast.importers.extract import Basis, Extract
from cohortcast.importers.labels import age_label
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import Options, Source, numbers, require, require_unique
from cohortcast.importers.us.counts import APRIL, FIVE_YEAR_AGES, SEXES, Date, add_count, require_sum
from cohortcast.importers.us.geography import NATION, list_areas

_TOTAL = "DP1_0001C"
_CELL = re.compile(r"Count!!SEX AND AGE!!(Male|Female) population!!([^!]+)")


def recognises(source: Source) -> bool:
    return source.has("GEO_ID", "NAME", _TOTAL)


def read(source: Source, options: Options) -> Extract:
    labels = zip(source.header, source.line(1), strict=False)
    cells = {column: match for column, label in labels if (match := _CELL.fullmatch(label))}
    if len(cells) != len(SEXES) * len(FIVE_YEAR_AGES):
        raise ImportRefusedError("lacks some ages, or its second row, of labels; download the whole table again")
    table = source.table(start=2)
    identifiers = table["GEO_ID"]
    is_fit = identifiers.str.fullmatch(r"0100000US|0400000US\d\d|0500000US\d{5}")
    require(is_fit, identifiers, "is not the nation, a state or a county; smaller areas are not read")
    table["area"] = identifiers.str[9:].replace("", NATION.code)
    require_unique(table[["area"]])

    extract = Extract(source.name, "Census 2020, demographic profile")
    extract.notes.append("only sex by age is taken from the profile")
    list_areas(extract, table["area"], table["NAME"].str.replace(r",[^,]*$", "", regex=True))
    rows = pd.concat(
        table[["area"]].assign(sex=cell[1].lower(), age=age_label(cell[2]), population=numbers(table[column]))
        for column, cell in cells.items()
    )
    require_sum(rows.groupby(level=0)["population"].sum(), numbers(table[_TOTAL]), "the ages")
    # The estimates base has the same totals, in single ages that are corrected for the census's missed children.
    add_count(extract, rows.sort_index(kind="stable"), Date(2020, APRIL, Basis.PROFILE), 2020)
    return extract
