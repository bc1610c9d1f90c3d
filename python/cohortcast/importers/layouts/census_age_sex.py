"""The Census Bureau's estimates by age and sex with a column for each date.

These are CO-EST00INT-AGESEX-5YR for counties, st-est00int-agesex for states and nc-est2019-agesex-res for the nation.
"""

import pandas as pd

from cohortcast.importers.extract import Basis, Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import Options, Source, decode, numbers
from cohortcast.importers.us import counts
from cohortcast.importers.us.geography import fips_codes, list_areas

_SEXES = {"0": "", "1": "male", "2": "female"}
_AGES = {
    ("SUMLEV", "STATE", "COUNTY", "STNAME", "CTYNAME", "SEX", "AGEGRP"): {
        str(code): age for code, age in enumerate(["", *counts.FIVE_YEAR_AGES])
    },
    ("REGION", "DIVISION", "STATE", "NAME", "SEX", "AGE"): {**counts.single_ages(85), "999": ""},
    ("SEX", "AGE"): {**counts.single_ages(100), "999": ""},
}


def recognises(source: Source) -> bool:
    return _key_columns(source) in _AGES and any(column.startswith("POPESTIMATE") for column in source.header)


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    columns = _key_columns(source)
    ages = _AGES[columns]
    keys = pd.DataFrame(
        {"area": fips_codes(table), "sex": decode(table["SEX"], _SEXES), "age": decode(table[columns[-1]], ages)}
    )
    counts.require_all(keys, "age", ages)
    counts.require_all(keys, "sex", _SEXES)

    dates = counts.dated_columns(source.header)
    last = max(date.year for date in dates.values())
    is_intercensal = counts.Date(last, counts.APRIL, Basis.CENSUS) in dates.values()
    if "AGEGRP" in columns and (last, is_intercensal) != (2010, True):
        raise ImportRefusedError("its AGEGRP codes are known only for the intercensal estimates of 2000-2010")
    series = "intercensal" if is_intercensal else f"vintage {last}"
    extract = Extract(source.name, f"Census Bureau estimates by age and sex, {series}")
    list_areas(extract, keys["area"], table.get("CTYNAME"))

    is_cell = (keys["sex"] != "") & (keys["age"] != "")
    is_total = (keys["sex"] == "") & (keys["age"] == "")
    for column, date in dates.items():
        people = numbers(table[column], counts.NOT_COUNTED)
        summed = people.where(is_cell, 0).groupby(keys["area"]).transform("sum")
        counts.require_sum(summed[is_total], people[is_total], f"the ages of {column}")
        vintage = counts.INTERCENSAL_VINTAGE if is_intercensal and last == 2010 else last
        counts.add_count(extract, keys.assign(population=people)[is_cell], date, vintage)
    return extract


def _key_columns(source: Source) -> tuple[str, ...]:
    dated = counts.dated_columns(source.header)
    return tuple(column for column in source.header if column not in dated)
