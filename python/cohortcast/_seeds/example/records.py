"""What a statistical office would have recorded of the simulated history, as rows of the input tables."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from cohortcast._seeds import curves
from cohortcast._seeds.curves import Array
from cohortcast._seeds.example import places, rates
from cohortcast._seeds.example.simulation import YEARS, History, residents, whole

Row = dict[str, str | float]

CENSUS_YEARS = (2000, 2010, 2020)
LAUNCH_YEAR = CENSUS_YEARS[-1]
HORIZON_YEAR = 2050

# The records stop halfway through this year.
LAST_YEAR = YEARS[-1]

# One census missed a new housing estate.
UNDERCOUNT_AREA, UNDERCOUNT_YEAR, UNDERCOUNT = places.SUBURB.area, 2010, 850

COHORT_DEATHS_AREA = places.MILL_COUNTY.area

# The first age of each group.
COUNTY_AGES = range(0, 86, 5)
STATE_AGES = range(101)
COHORT_AGES = range(0, 101, 5)
ABRIDGED_AGES = (0, 1, *range(5, 101, 5))
MOTHER_AGES = range(10, 51, 5)

RADIX = 100_000


def population(histories: Sequence[History]) -> Iterator[Row]:
    state = np.sum([_counted(history, LAUNCH_YEAR) for history in histories], axis=0)
    for cell, count in _by_sex_and_age(state, STATE_AGES):
        yield {"area": places.STATE, "year": LAUNCH_YEAR, **cell, "population": count}
    for history in histories:
        for year in CENSUS_YEARS:
            for cell, count in _by_sex_and_age(_counted(history, year), COUNTY_AGES):
                yield {"area": history.county.area, "year": year, **cell, "population": count}


def adjustments() -> Iterator[Row]:
    yield {"area": UNDERCOUNT_AREA, "year": UNDERCOUNT_YEAR, "change": UNDERCOUNT}


def group_quarters() -> Iterator[Row]:
    for county in places.COUNTIES:
        for facility in county.facilities:
            key: Row = {"is_projected": "no", "area": county.area, "facility": facility.name}
            for year in CENSUS_YEARS:
                for cell, count in _by_sex_and_age(residents(facility, year), COUNTY_AGES):
                    if count:
                        yield {**key, "year": year, "opened": facility.opened or "", **cell, "population": count}


def births(histories: Sequence[History]) -> Iterator[Row]:
    for year in YEARS:
        recorded = {h.county.area: _recorded(h.years[year].births_by_mother_age, year) for h in histories}
        for age, count in _by_age(np.sum(list(recorded.values()), axis=0), MOTHER_AGES):
            if count:
                yield {"area": places.STATE, **_period(year), "mother_age": age, "births": count}
        for area, counts in recorded.items():
            yield {"area": area, **_period(year), "births": counts.sum()}


def deaths(histories: Sequence[History]) -> Iterator[Row]:
    for year in YEARS:
        recorded = {h.county.area: _recorded(h.years[year].deaths_by_age, year) for h in histories}
        for cell, count in _by_sex_and_age(np.sum(list(recorded.values()), axis=0), ABRIDGED_AGES):
            yield {"area": places.STATE, **_period(year), **cell, "deaths": count}
        for area, counts in recorded.items():
            yield {"area": area, **_period(year), "deaths": counts.sum()}

    first, last = CENSUS_YEARS[-2:]
    history = next(h for h in histories if h.county.area == COHORT_DEATHS_AREA)
    key: Row = {"area": COHORT_DEATHS_AREA, "period_start": f"{first}-04-01", "period_end": f"{last}-04-01"}
    for cell, count in _by_sex_and_age(_deaths_between_censuses(history, first, last), COHORT_AGES):
        yield {**key, "sex": cell["sex"], "cohort_age": cell["age"], "deaths": count}


def migration(histories: Sequence[History]) -> Iterator[Row]:
    for year in YEARS:
        for history in histories:
            totals = np.array([history.net_domestic_migrants(year), history.years[year].international_migrants.sum()])
            for stream, count in zip(("domestic", "international"), _recorded(totals, year), strict=True):
                yield {"area": history.county.area, **_period(year), "stream": stream, "net_migrants": count}


def life_tables() -> Iterator[Row]:
    for year in range(CENSUS_YEARS[0], HORIZON_YEAR + 1, 5):
        lived = RADIX * np.array([curves.person_years(odds) for odds in rates.death_odds(year)])
        key: Row = {"is_projected": "yes" if year > LAUNCH_YEAR else "no", "area": places.NATION, "year": year}
        for cell, person_years in _by_sex_and_age(lived, ABRIDGED_AGES):
            yield {**key, **cell, "person_years": round(person_years)}


def _counted(history: History, year: int) -> Array:
    people = history.census(year)
    if (history.county.area, year) == (UNDERCOUNT_AREA, UNDERCOUNT_YEAR):
        return people - whole(UNDERCOUNT * people / people.sum())
    return people


def _deaths_between_censuses(history: History, first: int, last: int) -> Array:
    """Deaths by sex and by the age that the dead would have had at the later census."""
    total = np.zeros_like(history.years[last].deaths_by_cohort)
    for year in range(first, last + 1):
        share = {first: 0.75, last: 0.25}.get(year, 1.0)
        # By 1 April, a quarter of a cohort have had that year's birthday.
        for birthdays_to_come, part in ((0, 0.25), (1, 0.75)):
            ages = np.clip(rates.AGES + last - year - birthdays_to_come, 0, rates.AGES[-1]).astype(int)
            np.add.at(total.T, ages, share * part * history.years[year].deaths_by_cohort.T)
    return whole(total)


def _period(year: int) -> Row:
    return {"period_start": f"{year}-01-01", "period_end": f"{year}-07-01"} if year == LAST_YEAR else {"year": year}


def _recorded(events: Array, year: int) -> Array:
    return whole(events / 2) if year == LAST_YEAR else events


def _by_sex_and_age(counts: Array, first_ages: Sequence[int]) -> Iterator[tuple[Row, float]]:
    for sex, by_age in zip(rates.SEXES, counts, strict=True):
        for age, count in _by_age(by_age, first_ages):
            yield {"sex": sex, "age": age}, count


def _by_age(counts: Array, first_ages: Sequence[int]) -> Iterator[tuple[str, float]]:
    for first, following in pairwise(first_ages):
        yield str(first) if following == first + 1 else f"{first}-{following - 1}", counts[first:following].sum()
    yield f"{first_ages[-1]}+", counts[first_ages[-1] :].sum()
