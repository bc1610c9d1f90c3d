"""Those whom a census missed are added before the projection and taken off after."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import FERTILE, Area, between, case, flat, stationary

MISSED = {"0-4": 0.1, "20-24": 0.2}
COUNTED_SHARE = np.array([0.9, 1, 1, 1, 0.8, *[1] * 14])
RATES = np.array([0.02, 0.08, 0.11, 0.10, 0.04, 0.01])


def undercounted(area):
    for age, rate in MISSED.items():
        area.add("undercount", age=age, undercount_rate=rate)
    return area


def as_counted(people):
    return {sex: counts * np.r_[COUNTED_SHARE, 1, 1] for sex, counts in people.items()}


def with_rates(area):
    return area.life_table().births_by_age(1000 * RATES, year=2010)


@case
def undercounts(study):
    with_rates(Area(study, "all counted")).count(flat())
    undercounted(with_rates(Area(study, "missed"))).count(as_counted(flat()))
    with_rates(undercounted(Area(study, "missed above")).child("county")).count(as_counted(flat()))

    area = undercounted(with_rates(Area(study, "missed, assumed"))).count(as_counted(flat()))
    area.assume("population", 50_000, 2015)
    for code in ("missed, barracks", "missed, barracks, assumed"):
        area = undercounted(with_rates(Area(study, code))).count(as_counted(flat()))
        area.add("group_quarters", year=2010, sex="male", age="20-24", population=400)
    area.assume("population", 50_000, 2015)

    area = Area(study, "better census").life_table().add("births", births=10_000, **between(2000, 2010))
    area.count({sex: 0.9 * counts for sex, counts in stationary().items()}, 2000)
    area.count({sex: 0.98 * counts for sex, counts in stationary().items()}, 2010)
    area.add("undercount", year=2000, undercount_rate=0.1).add("undercount", year=2010, undercount_rate=0.02)


@pytest.mark.parametrize("year", [2010, 2015, 2040])
def test_the_results_are_those_of_the_true_population_as_a_census_would_count_it(closed, year):
    assert_allclose(closed.population("missed", year), COUNTED_SHARE * closed.population("all counted", year))


def test_a_county_takes_the_undercount_of_its_state(closed):
    area = "missed above/county"
    assert closed.population(area, 2015, "male")[5] == pytest.approx(closed.population("all counted", 2015, "male")[5])


def test_births_and_deaths_are_those_of_the_true_population(closed):
    women = (1000 + closed.population("missed", 2015, "female")[FERTILE] / COUNTED_SHARE[FERTILE]) / 2
    assert closed.total("births", "missed") == pytest.approx(5 * RATES @ women)
    assert_allclose(closed.component("deaths", "missed"), closed.component("deaths", "all counted"))


def test_the_change_in_a_cohorts_undercount_is_an_adjustment(closed):
    true = closed.population("all counted", 2015, "male")
    expected = np.zeros(19)
    expected[[0, 1, 4, 5]] = -0.1 * true[0], 100, -0.2 * true[4], 200
    assert_allclose(closed.component("adjustment", "missed", sex="male"), expected, atol=1e-9)


def test_an_assumed_population_is_one_that_a_census_would_count(closed):
    free = closed.population("missed", 2015)
    assert_allclose(closed.population("missed, assumed", 2015), free * 50_000 / free.sum())


def test_group_quarters_have_no_undercount(closed):
    survived = closed.population("all counted", 2015, "male") / 1000
    men = closed.population("missed, barracks", 2015, "male")
    assert men[4:6] == pytest.approx([0.8 * 1000 * survived[4] + 400, (800 - 400) / 0.8 * survived[5]])


def test_an_assumed_population_scales_the_counted_households_only(closed):
    quarters = 400 * (np.arange(19) == 4)
    households = closed.population("missed, barracks", 2015) - quarters
    expected = households * (50_000 - 400) / households.sum() + quarters
    assert_allclose(closed.population("missed, barracks, assumed", 2015), expected)


def test_a_better_census_is_not_taken_for_migration(rates):
    assert_allclose(rates.migration_rates("better census"), 0, atol=1e-9)
