"""The Census Bureau's county estimates by sex, with a column for each age group: cc-est2024-agesex."""

import pandas as pd

from cohortcast.importers.extract import Basis, Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, integers, numbers
from cohortcast.importers.us import counts
from cohortcast.importers.us.counts import APRIL, FIVE_YEAR_AGES, Date, july_dates
from cohortcast.importers.us.geography import BEDFORD_CITY, MERGED, fips_codes, list_areas

_GROUPS = {"AGE" + age.replace("-", "").replace("+", "PLUS"): age for age in FIVE_YEAR_AGES}
_SEXES = {"MALE": "male", "FEM": "female"}
_CELLS = {f"{group}_{suffix}": (sex, age) for suffix, sex in _SEXES.items() for group, age in _GROUPS.items()}
_OF_2010 = [Date(2010, APRIL, Basis.CENSUS), Date(2010, APRIL, Basis.BASE)]


def recognises(source: Source) -> bool:
    return source.has("STATE", "COUNTY", "CTYNAME", "YEAR", "POPESTIMATE", "POPEST_MALE", "POPEST_FEM", *_CELLS)


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    keys = pd.DataFrame({"area": fips_codes(table), "year": integers(table["YEAR"])})
    codes = range(1, keys["year"].max() + 1)
    if set(keys["year"]) != set(codes):
        raise ImportRefusedError(f"lacks some of the YEAR codes from 1 to {len(codes)}; {CUT_OFF}")
    counts.require_all(keys, "year", codes)

    people = pd.DataFrame({column: numbers(table[column], counts.NOT_COUNTED) for column in _CELLS})
    counts.require_sum(people.sum(axis="columns"), numbers(table["POPESTIMATE"], counts.NOT_COUNTED), "the ages")
    for suffix, sex in _SEXES.items():
        summed = people.filter(like=f"_{suffix}").sum(axis="columns")
        counts.require_sum(summed, numbers(table[f"POPEST_{suffix}"], counts.NOT_COUNTED), f"the {sex}s")

    named = counts.vintage_in_name(source.name)
    vintage = named or _unnamed_vintage(keys, people)
    dates = _dates(vintage, len(codes))
    extract = Extract(source.name, f"Census Bureau county estimates by age group, vintage {vintage}")
    extract.notes.append("the five-year groups are taken; the other groups and the median ages are left out")
    if not named:
        extract.notes.append(f"its name has no vintage, and its {len(codes)} YEAR codes are read as 2020 to {vintage}")
    list_areas(extract, keys["area"], table["CTYNAME"])
    rows = pd.concat(keys.assign(sex=sex, age=age, population=people[column]) for column, (sex, age) in _CELLS.items())
    rows = rows.sort_index(kind="stable")
    # Once Bedford city is no longer listed, its people are in the county's base but in nobody's census.
    enlarged = [] if BEDFORD_CITY in set(keys["area"]) else [MERGED[BEDFORD_CITY]]
    for code, date in zip(codes, dates, strict=True):
        lacks_city = rows["area"].isin(enlarged if date.basis is Basis.CENSUS else [])
        counts.add_count(extract, rows[(rows["year"] == code) & ~lacks_city], date, vintage)
    return extract


def _unnamed_vintage(keys: pd.DataFrame, people: pd.DataFrame) -> int:
    """Before 2021, codes 1 and 2 are a census and its base, which agree in most cells. Since, they are months apart."""
    first, second = (people[keys["year"] == code].set_axis(keys["area"][keys["year"] == code]) for code in (1, 2))
    vintage = 2018 + int(keys["year"].max())
    if not 2021 <= vintage <= 2029 or (first - second).eq(0).to_numpy().mean() > 1 / 3:
        raise ImportRefusedError(
            "its YEAR codes mean other dates in each vintage, and nothing in it says which it is; "
            "give it back the Bureau's name, such as cc-est2019-agesex-55.csv"
        )
    return vintage


def _dates(vintage: int, codes: int) -> list[Date]:
    """Return the meaning of YEAR, from 1 on."""
    if (vintage, codes) == (2020, 14):
        dates = [*_OF_2010, *july_dates(2010, 2019), Date(2020, APRIL, Basis.ESTIMATE), *july_dates(2020, 2020)]
    elif 2011 <= vintage <= 2020:
        dates = [*_OF_2010, *july_dates(2010, vintage)]
    elif 2021 <= vintage <= 2029:
        dates = [Date(2020, APRIL, Basis.BASE), *july_dates(2020, vintage)]
    else:
        raise ImportRefusedError(f"the YEAR codes of vintage {vintage} are not known; use one from 2011 to 2029")
    if len(dates) != codes:
        raise ImportRefusedError(
            f"has {codes} YEAR codes, but vintage {vintage}, which its name gives, has {len(dates)}; "
            "it is renamed, cut off, or of an intercensal series, whose codes are not known"
        )
    return dates
