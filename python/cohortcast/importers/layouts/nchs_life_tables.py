"""NCHS's United States life tables, gathered into one long table with a row for each race, sex, year and age."""

import pandas as pd

from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.source import Options, Source, decode, integers, numbers, require, years
from cohortcast.importers.us.counts import require_all, single_ages
from cohortcast.importers.us.geography import NATION
from cohortcast.importers.us.races import life_table_subgroup

_SEXES = {"Male": "male", "Female": "female", "Pooled": ""}
_AGES = single_ages(100)
_TABLE = ["year", "subgroup", "sex"]


def recognises(source: Source) -> bool:
    return source.has("table_title", "race", "sex", "year", "age", "L")


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    require(table["table_title"].str.contains("United States"), table["table_title"], "is not a table of the nation")
    rows = pd.DataFrame(
        {
            "area": NATION.code,
            "year": years(table["year"]),
            "subgroup": table["race"].replace("Pooled", "").map(life_table_subgroup),
            "sex": decode(table["sex"], _SEXES),
            "age": integers(table["age"]),
            "person_years": numbers(table["L"]).round(2),
        }
    )
    extract = Extract(source.name, "NCHS life tables", areas={NATION.code: NATION})
    extract.notes.append("tables of both sexes together are left out")
    rows = _mend_ages(rows[rows["sex"] != ""], extract)
    rows["age"] = decode(rows["age"].astype(str), _AGES)
    require_all(rows[["area", *_TABLE, "age"]], "age", _AGES)
    extract.parts.append(Part("life_tables", rows.assign(is_projected="no"), (1,)))
    return extract


def _mend_ages(rows: pd.DataFrame, extract: Extract) -> pd.DataFrame:
    """Some tables have 70 for 79: a repeated age whose neighbours, in age and in value, leave one reading."""
    by_table = rows.groupby(_TABLE)
    before, after = by_table[["age", "person_years"]].shift(1), by_table[["age", "person_years"]].shift(-1)
    is_slip = (
        rows.duplicated([*_TABLE, "age"])
        & (after["age"] - before["age"] == 2)
        & rows["person_years"].between(after["person_years"], before["person_years"])
    )
    extract.remark("repeated ages read as the missing age between their neighbours", rows.loc[is_slip, "area"])
    return rows.assign(age=rows["age"].mask(is_slip, before["age"] + 1).astype(int))
