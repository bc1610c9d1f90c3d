"""The Census Bureau's county totals and components of change: co-est2024-alldata and its earlier vintages."""

import pandas as pd

from cohortcast.importers.extract import Basis, Extract, Part
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, numbers, require_unique
from cohortcast.importers.us import counts
from cohortcast.importers.us.geography import MERGED, fips_codes, list_areas, present_codes

_EVENTS: tuple[tuple[str, str, str, dict[str, str]], ...] = (
    ("BIRTHS", "births", "births", {}),
    ("DEATHS", "deaths", "deaths", {}),
    ("DOMESTICMIG", "migration", "net_migrants", {"stream": "domestic"}),
    ("INTERNATIONALMIG", "migration", "net_migrants", {"stream": "international"}),
)


def recognises(source: Source) -> bool:
    has_births = any(column.startswith("BIRTHS") for column in source.header)
    return has_births and source.has("SUMLEV", "STATE", "COUNTY", "CTYNAME")


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    dates = counts.dated_columns(source.header)
    bases = [date.year for date in dates.values() if date.basis is Basis.BASE]
    vintage = max((date.year for date in dates.values()), default=0)
    years = range(bases[0], vintage + 1) if len(bases) == 1 else range(0)
    if not years or not source.has(*(f"{prefix}{year}" for prefix, *_ in _EVENTS for year in years)):
        raise ImportRefusedError(f"lacks the estimates base, or a year's births, deaths or migrants; {CUT_OFF}")
    given = fips_codes(table)
    require_unique(given.to_frame())
    extract = Extract(source.name, f"Census Bureau components of change, vintage {vintage}")
    list_areas(extract, given, table["CTYNAME"])
    areas = present_codes(given).rename("area")

    totals = {column: numbers(table[column], counts.NOT_COUNTED) for column in dates}
    for column, date in dates.items():
        # The census of a county that has since taken in a city may lack the city's people.
        people = totals[column].mask(areas.isin(MERGED.values()) & (date.basis is Basis.CENSUS))
        totals[column] = people
        counts.add_count(extract, pd.DataFrame({"area": areas, "population": people}), date, vintage)
    if (census := totals.get(f"CENSUS{years[0]}POP")) is not None:
        changes = (totals[f"ESTIMATESBASE{years[0]}"] - census).dropna()
        rows = pd.DataFrame({"area": areas, "year": years[0], "change": changes}).loc[changes[changes != 0].index]
        extract.parts.append(Part("adjustments", rows, (vintage,), counts.APRIL))

    if options.with_group_quarters:
        _add_group_quarters(extract, table, areas, dates, vintage)
    else:
        extract.notes.append("group quarters are left out, as the file has no ages for them")

    periods: dict[str, list[pd.DataFrame]] = {name: [] for _, name, _, _ in _EVENTS}
    for prefix, name, measure, stream in _EVENTS:
        for year in years:
            events = numbers(table[f"{prefix}{year}"], signed=name == "migration").groupby(areas).sum()
            start = f"{year}-04-01" if year == years[0] else f"{year - 1}-07-01"
            rows = events.rename(measure).reset_index()
            periods[name].append(rows.assign(period_start=start, period_end=f"{year}-07-01", **stream))
    for name, frames in periods.items():
        extract.parts.append(Part(name, pd.concat(frames, ignore_index=True), (0, vintage)))
    return extract


def _add_group_quarters(
    extract: Extract, table: pd.DataFrame, areas: "pd.Series[str]", dates: dict[str, counts.Date], vintage: int
) -> None:
    for date in dates.values():
        column = {Basis.BASE: "GQESTIMATESBASE", Basis.ESTIMATE: "GQESTIMATES"}.get(date.basis, "") + str(date.year)
        if column in table:
            residents = numbers(table[column], counts.NOT_COUNTED).groupby(areas).sum(min_count=1).dropna()
            rows = residents.rename("population").reset_index().assign(year=date.year)
            extract.parts.append(Part("group_quarters", rows, (vintage,), date.month))
    extract.notes.append("group quarters have no ages or kinds here; rows of your own that have them will do better")
