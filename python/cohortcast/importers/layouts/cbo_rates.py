"""The Congressional Budget Office's projected rates: fertilityRates_byYearAgePlace and mortalityRates_byYearAgeSex."""

import pandas as pd

from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, decode, integers, numbers, require, years
from cohortcast.importers.us.counts import SEXES, require_all
from cohortcast.importers.us.geography import NATION

_BIRTHS, _DEATHS = "births_per_1000_females", "deaths_per_1000_people"
_MOTHERS = range(14, 50)
_AGES = range(120)
_PANDEMIC = (2020, 2022)
_LATEST_REPORT = 9999
_TOTAL_FERTILITY = (0.5, 5)


def recognises(source: Source) -> bool:
    return source.has("year", "age", "place_of_birth", _BIRTHS) or source.has("year", "age", "sex", _DEATHS)


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    extract = Extract(source.name, "", areas={NATION.code: NATION})
    is_fertility = _BIRTHS in table
    part = _fertility(table, extract) if is_fertility else _mortality(table, extract)
    held = set(part.rows["year"])
    if missing := set(range(min(held), max(held))) - held:
        raise ImportRefusedError(f"has no rows of {min(missing)}; {CUT_OFF}")
    subject = "fertility" if is_fertility else "mortality"
    extract.layout = f"Congressional Budget Office, projected {subject}, {min(held)}-{max(held)}"
    extract.parts.append(part)
    return extract


def _keys(table: pd.DataFrame, expected: range, **more: "pd.Series[str]") -> pd.DataFrame:
    ages = integers(table["age"])
    require(ages.isin(expected), table["age"], "is not an age of this layout")
    keys = pd.DataFrame({"area": NATION.code, "year": years(table["year"]), **more, "age": ages})
    require_all(keys, "age", expected)
    return keys


def _rates(cells: "pd.Series[str]") -> "pd.Series[float]":
    per_thousand = numbers(cells)
    require(per_thousand <= 1000, cells, "is over 1,000")
    return (per_thousand / 1000).round(9)


def _fertility(table: pd.DataFrame, extract: Extract) -> Part:
    is_everyone = table["place_of_birth"].str.strip().str.lower() == "all"
    if not is_everyone.any():
        raise ImportRefusedError(f"has no rows whose place_of_birth is 'all'; {CUT_OFF}")
    if not is_everyone.all():
        extract.notes.append("the rates of native-born and of foreign-born women are left out, and those of all kept")
    table = table[is_everyone]
    rows = _keys(table, _MOTHERS).assign(measure="fertility_rate", value=_rates(table[_BIRTHS]))
    totals = rows.groupby("year")["value"].transform("sum")
    require(totals.between(*_TOTAL_FERTILITY), table["year"], "has rates that cannot be births per 1,000 women")
    extract.notes.append(
        f"its rates become assumptions for the nation, from {totals.iloc[0]:.2f} children a woman to "
        f"{totals.iloc[-1]:.2f}. Areas with births of their own follow the change, and the others take the level"
    )
    return Part("assumptions", rows.assign(year_to=rows["year"] + 1), (0,))


def _mortality(table: pd.DataFrame, extract: Extract) -> Part:
    keys = _keys(table, _AGES, sex=decode(table["sex"].str.lower(), {sex: sex for sex in SEXES}))
    require_all(keys, "sex", SEXES)
    # They are probabilities and not rates: they reach 1,000 exactly, and only at the age that closes the table.
    rows = keys.assign(is_projected="yes", death_probability=_rates(table[_DEATHS]))
    extract.notes.append("deaths per 1,000 people are read as probabilities of dying, and all years as projected")
    is_pandemic = rows["year"].between(*_PANDEMIC)
    if is_pandemic.all():
        raise ImportRefusedError(f"has only the years of the pandemic; {CUT_OFF}")
    if is_pandemic.any():
        extract.notes.append("the years to 2022 are left out, or the end of the pandemic would pass for a trend")
    # It has no date, but all its years replace Social Security's projection, so that no path is spliced from the two.
    return Part("life_tables", rows[~is_pandemic], (0, _LATEST_REPORT))
