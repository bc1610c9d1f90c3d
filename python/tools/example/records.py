"""What a statistical office would have recorded of the simulated history, as rows of the input tables."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from tools import curves
from tools.curves import Array
from tools.example import citizenship, places, rates
from tools.example.simulation import YEARS, History, residents, whole

Row = dict[str, str | float]

CENSUS_YEARS = (2000, 2010, 2020)
LAUNCH_YEAR = CENSUS_YEARS[-1]
HORIZON_YEAR = 2050

# The records stop halfway through this year.
LAST_YEAR = YEARS[-1]

# One census missed a new housing estate.
ESTATE_AREA, ESTATE_YEAR, ESTATE_RESIDENTS = places.SUBURB.area, 2010, 850

# Every census misses some young children.
UNDERCOUNT_RATE, UNDERCOUNTED_BELOW = 0.03, 5

COHORT_DEATHS_AREA = places.MILL_COUNTY.area

# The first age of each group.
COUNTY_AGES = range(0, 86, 5)
STATE_AGES = range(101)
COHORT_AGES = range(0, 101, 5)
ABRIDGED_AGES = (0, 1, *range(5, 101, 5))
MOTHER_AGES = range(10, 51, 5)

RADIX = 100_000


def population(histories: Sequence[History]) -> Iterator[Row]:
    state = np.sum([counted(history, LAUNCH_YEAR) for history in histories], axis=0)
    for cell, count in by_sex_and_age(state, STATE_AGES):
        yield {"area": places.STATE, "year": LAUNCH_YEAR, **cell, "population": count}
    for history in histories:
        for year in CENSUS_YEARS:
            for subgroup, people in _by_citizenship(history, year).items():
                for cell, count in by_sex_and_age(people, COUNTY_AGES):
                    yield {"area": history.county.area, "year": year, "subgroup": subgroup, **cell, "population": count}


def adjustments() -> Iterator[Row]:
    yield {"area": ESTATE_AREA, "year": ESTATE_YEAR, "change": ESTATE_RESIDENTS}


def undercount() -> Iterator[Row]:
    yield {"area": places.STATE, "age": f"0-{UNDERCOUNTED_BELOW - 1}", "undercount_rate": UNDERCOUNT_RATE}


def group_quarters() -> Iterator[Row]:
    for county in places.COUNTIES:
        for facility in county.facilities:
            key: Row = {"is_projected": "no", "area": county.area, "facility": facility.name, "kind": facility.kind}
            for year in CENSUS_YEARS:
                for cell, count in by_sex_and_age(residents(facility, year), COUNTY_AGES):
                    if count:
                        yield {**key, "year": year, "opened": facility.opened or "", **cell, "population": count}


def births(histories: Sequence[History]) -> Iterator[Row]:
    for year in YEARS:
        recorded = {h.county.area: _recorded(h.years[year].births_by_mother_age, year) for h in histories}
        for age, count in by_age(np.sum(list(recorded.values()), axis=0), MOTHER_AGES):
            if count:
                yield {"area": places.STATE, **_period(year), "mother_age": age, "births": count}
        for area, counts in recorded.items():
            yield {"area": area, **_period(year), "births": counts.sum()}


def deaths(histories: Sequence[History]) -> Iterator[Row]:
    for year in YEARS:
        recorded = {h.county.area: _recorded(h.years[year].deaths_by_age, year) for h in histories}
        for cell, count in by_sex_and_age(np.sum(list(recorded.values()), axis=0), ABRIDGED_AGES):
            yield {"area": places.STATE, **_period(year), **cell, "deaths": count}
        for area, counts in recorded.items():
            yield {"area": area, **_period(year), "deaths": counts.sum()}

    first, last = CENSUS_YEARS[-2:]
    history = next(h for h in histories if h.county.area == COHORT_DEATHS_AREA)
    key: Row = {"area": COHORT_DEATHS_AREA, "period_start": f"{first}-04-01", "period_end": f"{last}-04-01"}
    for cell, count in by_sex_and_age(_deaths_between_censuses(history, first, last), COHORT_AGES):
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
        for cell, person_years in by_sex_and_age(lived, ABRIDGED_AGES):
            yield {**key, **cell, "person_years": round(person_years)}


def counted(history: History, year: int) -> Array:
    people = history.census(year)
    people = people - whole(people * UNDERCOUNT_RATE * (rates.AGES < UNDERCOUNTED_BELOW))
    if (history.county.area, year) == (ESTATE_AREA, ESTATE_YEAR):
        return people - whole(ESTATE_RESIDENTS * people / people.sum())
    return people


def _by_citizenship(history: History, year: int) -> dict[str, Array]:
    people = counted(history, year)
    foreign = {
        subgroup: whole(people * citizenship.foreign_shares(history, subgroup, year))
        for subgroup in citizenship.SHARE_OF_IMMIGRANTS
    }
    return {citizenship.NATIONAL: people - np.sum(list(foreign.values()), axis=0), **foreign}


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


def by_sex_and_age(counts: Array, first_ages: Sequence[int]) -> Iterator[tuple[Row, float]]:
    for sex, of_sex in zip(rates.SEXES, counts, strict=True):
        for age, count in by_age(of_sex, first_ages):
            yield {"sex": sex, "age": age}, count


def by_age(counts: Array, first_ages: Sequence[int]) -> Iterator[tuple[str, float]]:
    for first, following in pairwise(first_ages):
        yield str(first) if following == first + 1 else f"{first}-{following - 1}", counts[first:following].sum()
    yield f"{first_ages[-1]}+", counts[first_ages[-1] :].sum()
