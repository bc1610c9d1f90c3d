"""The Census Bureau's county estimates by single year of age and sex: cc-est2024-syasex."""

import pandas as pd

from cohortcast.importers.extract import Basis, Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, decode, integers, numbers
from cohortcast.importers.us import counts
from cohortcast.importers.us.geography import fips_codes, list_areas

_AGES = counts.single_ages(85)


def recognises(source: Source) -> bool:
    return source.has("STATE", "COUNTY", "CTYNAME", "YEAR", "AGE", "TOT_POP", "TOT_MALE", "TOT_FEMALE")


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    keys = pd.DataFrame(
        {"area": fips_codes(table), "year": integers(table["YEAR"]), "age": decode(table["AGE"], _AGES)}
    )
    counts.require_all(keys, "age", _AGES)
    codes = set(keys["year"])
    counts.require_all(keys, "year", codes)

    # YEAR 1 is the base of 1 April 2020, and YEAR 2 on are the Julys from 2020 to that of the vintage.
    vintage = 2018 + max(codes)
    if codes != set(range(1, max(codes) + 1)) or not 2021 <= vintage <= 2029:
        raise ImportRefusedError(f"its YEAR codes are not those of a vintage from 2021 to 2029; {CUT_OFF}")
    if counts.vintage_in_name(source.name) not in (None, vintage):
        raise ImportRefusedError(f"its YEAR codes are those of vintage {vintage}, against its name; {CUT_OFF}")
    dates = [counts.Date(2020, counts.APRIL, Basis.BASE), *counts.july_dates(2020, vintage)]

    by_sex = {sex: numbers(table[f"TOT_{sex.upper()}"]) for sex in counts.SEXES}
    counts.require_sum(by_sex["male"] + by_sex["female"], numbers(table["TOT_POP"]), "the sexes")
    rows = pd.concat(keys.assign(sex=sex, population=people) for sex, people in by_sex.items())
    rows = rows.sort_values("area", kind="stable")
    extract = Extract(source.name, f"Census Bureau county estimates by single age, vintage {vintage}")
    list_areas(extract, keys["area"], table["CTYNAME"])
    for code, date in enumerate(dates, start=1):
        counts.add_count(extract, rows[rows["year"] == code], date, vintage)
    return extract
