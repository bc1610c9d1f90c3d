"""The Census Bureau's county estimates by age group, sex and race: cc-est2019-alldata and co-est00int-alldata."""

from typing import NamedTuple

import pandas as pd

from cohortcast.importers.extract import Basis, Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, decode, integers, numbers
from cohortcast.importers.us import counts
from cohortcast.importers.us.counts import APRIL, FIVE_YEAR_AGES, Date, july_dates
from cohortcast.importers.us.geography import BEDFORD_CITY, MERGED, fips_codes, list_areas
from cohortcast.importers.us.races import into_subgroups

_GROUPS = {"all": "TOT", "white": "WA", "black": "BA", "white_non_hispanic": "NHWA", "hispanic": "H"}
_GROUP_CODES = {str(code): age for code, age in enumerate(FIVE_YEAR_AGES, start=1)}


class _Key(NamedTuple):
    """The meaning of YEAR, from 1 on, and of AGEGRP, in which blank is the total."""

    vintage: int
    dates: list[Date]
    ages: dict[str, str]


_INTERCENSAL = _Key(
    counts.INTERCENSAL_VINTAGE,
    [Date(2000, APRIL, Basis.BASE), *july_dates(2000, 2009), Date(2010, APRIL, Basis.CENSUS), *july_dates(2010, 2010)],
    {**_GROUP_CODES, "0": "0", "1": "1-4", "99": ""},
)


def recognises(source: Source) -> bool:
    races = [f"{group}_{sex.upper()}" for group in _GROUPS.values() for sex in counts.SEXES]
    return source.has("STATE", "COUNTY", "CTYNAME", "YEAR", "AGEGRP", "TOT_POP", *races)


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    key = _key(source, table)
    keys = pd.DataFrame(
        {"area": fips_codes(table), "year": integers(table["YEAR"]), "age": decode(table["AGEGRP"], key.ages)}
    )
    codes = range(1, len(key.dates) + 1)
    if set(keys["year"]) != set(codes):
        raise ImportRefusedError(f"its YEAR codes are not 1 to {len(codes)}, as its vintage has them; {CUT_OFF}")
    counts.require_all(keys, "age", key.ages)
    counts.require_all(keys, "year", codes)

    is_total = keys["age"] == ""
    everyone = numbers(table["TOT_POP"], counts.NOT_COUNTED)
    summed = everyone.mask(is_total, 0).groupby([keys["area"], keys["year"]]).transform("sum")
    counts.require_sum(summed[is_total], everyone[is_total], "the ages")
    rows = pd.concat(_of_sex(table[~is_total], keys[~is_total], sex, options) for sex in counts.SEXES)
    rows = rows.sort_values("area", kind="stable")

    series = "intercensal, 2000-2010" if key is _INTERCENSAL else f"vintage {key.vintage}"
    extract = Extract(source.name, f"Census Bureau county estimates by age and race, {series}")
    extract.notes.append(
        "the estimates put 'some other race' under the other races, and so differ by race from the census tables"
        if options.by_race
        else "all races are taken together; --race keeps them apart"
    )
    list_areas(extract, keys["area"], table["CTYNAME"])
    # Once Bedford city is no longer listed, its people are in the county's base but in nobody's census.
    enlarged = [] if BEDFORD_CITY in set(keys["area"]) else [MERGED[BEDFORD_CITY]]
    for code, date in zip(codes, key.dates, strict=True):
        lacks_city = rows["area"].isin(enlarged if date.basis is Basis.CENSUS else [])
        counts.add_count(extract, rows[(rows["year"] == code) & ~lacks_city], date, key.vintage)
    return extract


def _key(source: Source, table: pd.DataFrame) -> _Key:
    if (integers(table["AGEGRP"]) == 99).any():
        return _INTERCENSAL
    vintage = counts.vintage_in_name(source.name)
    if vintage == 2019:
        dates = [Date(2010, APRIL, Basis.CENSUS), Date(2010, APRIL, Basis.BASE), *july_dates(2010, vintage)]
    elif vintage and 2021 <= vintage <= 2029:
        dates = [Date(2020, APRIL, Basis.BASE), *july_dates(2020, vintage)]
    elif vintage:
        raise ImportRefusedError(f"the YEAR codes of vintage {vintage} are not known; use 2019, or one from 2021 on")
    else:
        raise ImportRefusedError(
            "its YEAR codes mean other dates in each vintage, and nothing in it says which it is; "
            "give it back the Bureau's name, such as cc-est2019-alldata-55.csv"
        )
    return _Key(vintage, dates, {**_GROUP_CODES, "0": ""})


def _of_sex(table: pd.DataFrame, keys: pd.DataFrame, sex: str, options: Options) -> pd.DataFrame:
    def count(group: str) -> "pd.Series[float]":
        return numbers(table[f"{_GROUPS[group]}_{sex.upper()}"], counts.NOT_COUNTED)

    if options.by_race:
        return into_subgroups(keys.assign(sex=sex), {group: count(group) for group in _GROUPS})
    return keys.assign(sex=sex, population=count("all"))
