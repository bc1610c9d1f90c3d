"""Simulate a county from one 1 January to the next, by sex and single year of age.

Each county has a random stream of its own, so that adding or changing one leaves the others as they are. Household
members are kept apart from the residents of facilities.
"""

from dataclasses import dataclass

import numpy as np

from tools import curves
from tools.curves import Array
from tools.example import rates
from tools.example.places import County, Facility

SEED = 2020
RUN_IN_YEARS = range(1900, 1999)
YEARS = range(1999, 2022)


@dataclass(frozen=True)
class Year:
    """One calendar year, in whole persons by sex and age. A cohort is the age reached by the year's end."""

    household_start: Array
    household_end: Array
    births_by_mother_age: Array
    deaths_by_cohort: Array
    deaths_by_age: Array
    domestic_migrants: Array
    international_migrants: Array


@dataclass(frozen=True)
class History:
    county: County
    years: dict[int, Year]

    def census(self, year: int) -> Array:
        """Everyone on 1 April, when a quarter of the year's events have happened."""
        events = self.years[year]
        return whole(0.75 * events.household_start + 0.25 * events.household_end) + self.group_quarters(year)

    def group_quarters(self, year: int) -> Array:
        nobody = np.zeros((len(rates.SEXES), len(rates.AGES)))
        return sum((residents(facility, year) for facility in self.county.facilities), nobody)

    def net_domestic_migrants(self, year: int) -> float:
        """Facilities fill from outside the county, during the year before each new count."""
        intake = self.group_quarters(year + 1) - self.group_quarters(year)
        return float(self.years[year].domestic_migrants.sum() + intake.sum())


class Expectation:
    """Gives each count its expected value."""

    def among(self, people: Array, probability: Array | float) -> Array:
        return people * probability

    def around(self, mean: Array) -> Array:
        return mean


class Chance(Expectation):
    """Draws each count at random."""

    def __init__(self, area: str) -> None:
        # Unlike Generator, RandomState promises the same draws in every version of NumPy.
        self._random = np.random.RandomState([SEED, int(area)])

    def among(self, people: Array, probability: Array | float) -> Array:
        return np.asarray(self._random.binomial(people.astype(np.int32), probability), dtype=np.float64)

    def around(self, mean: Array) -> Array:
        return np.asarray(self._random.poisson(mean), dtype=np.float64)


def simulate(county: County) -> History:
    """Run a century without chance, to give the county an age structure that fits its rates; then the known years."""
    people = np.tile(np.exp(-((rates.AGES / 45) ** 2)), (len(rates.SEXES), 1))
    for year in RUN_IN_YEARS:
        people = _live_through(year, county, people, Expectation()).household_end
    people = whole(people * county.first_household_population / people.sum())

    chance = Chance(county.area)
    years = {}
    for year in YEARS:
        years[year] = _live_through(year, county, people, chance)
        people = years[year].household_end
    return History(county, years)


def residents(facility: Facility, year: int) -> Array:
    return whole(rates.facility_residents(facility, year))


def whole(counts: Array) -> Array:
    """Round to whole persons and keep the total, by rounding the running sum."""
    # Rounding to six places first makes an exact half fall the same way on every platform.
    running = np.floor(np.round(np.cumsum(counts), 6) + 0.5)
    return np.asarray(np.diff(running, prepend=0.0).reshape(counts.shape))


def _live_through(year: int, county: County, start: Array, draw: Expectation) -> Year:
    births = draw.around(start[rates.SEXES.index("female")] * rates.fertility(county, year))
    boys = draw.among(births, rates.SHARE_OF_BOYS).sum()
    cohorts = np.column_stack([[boys, births.sum() - boys], start[:, :-1]])

    dying, dying_before_birthday = _death_probabilities(rates.death_odds(year, county.mortality))
    deaths = draw.among(cohorts, dying)
    early_deaths = draw.among(deaths, dying_before_birthday)
    survivors = cohorts - deaths

    arriving, leaving = rates.domestic_migration(county, year)
    domestic = draw.around(survivors * arriving) - draw.among(survivors, leaving)
    international = draw.around(county.immigration * start.sum() * rates.immigrant_shares())
    return Year(
        household_start=start,
        household_end=survivors + domestic + international,
        births_by_mother_age=births,
        deaths_by_cohort=deaths,
        deaths_by_age=deaths - early_deaths + np.roll(early_deaths, -1, axis=1),
        domestic_migrants=domestic,
        international_migrants=international,
    )


def _death_probabilities(odds: Array) -> tuple[Array, Array]:
    """By cohort: the chance of dying in the year, and the share of those deaths that come before the birthday."""
    at_birthday = np.array([curves.survivors(row)[:-1] for row in odds])
    at_end = np.array([curves.person_years(row) for row in odds])
    at_start = np.column_stack([at_birthday[:, 0], at_end[:, :-1]])
    # Nobody outlives the last age.
    at_end[:, -1] = 0
    return 1 - at_end / at_start, (at_start - at_birthday) / (at_start - at_end)
