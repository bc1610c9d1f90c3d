"""The level and the path of mortality."""

import numpy as np
import pytest

from rules.cases import SEXES, Area, stationary, survival
from tails.places import BIRTHS, DECADE, STEADY, case, town, yearly


@case
def one_life_table(study):
    town(study, "improving")


def test_without_a_trend_mortality_falls_on_the_built_in_path(default, released):
    first, last = (-np.log(default.survival("improving", year)) for year in (2020, 2045))
    # Those who reach 60-64 are about 60 in the step, and those who reach 20-24 about 20.
    assert np.log(last / first)[[4, 12]] / 25 == pytest.approx([-0.0068, -0.0121], abs=0.0012)
    assert 2 < default.life_expectancy("improving", 2050) - default.life_expectancy("improving", 2020) < 4
    assert released.survival("improving", 2045) == pytest.approx(released.survival("improving", 2020))


@case
def lucky_county(study):
    state = Area(study, "state").life_table(year=2015)
    for name, size, luck in (("city", 100_000, 1), ("hamlet", 4, 0.5), ("spa", 2000, 0.8)):
        county = state.child(name).count(stationary(size), 2010, 2020)
        yearly(county, "births", dict.fromkeys(DECADE, size))
        yearly(county, "deaths", dict.fromkeys(DECADE, size * luck))


@pytest.mark.parametrize(("county", "observed", "expected"), [("hamlet", 20, 40), ("spa", 16_000, 20_000)])
def test_a_level_of_mortality_leans_on_the_states_by_its_deaths(plain, county, observed, expected):
    ours, city = (1 - plain.survival(f"state/{name}", 2020)[10] for name in (county, "city"))
    assert ours / city == pytest.approx((observed + 300) / (expected + 300), rel=0.01)


@case
def pandemic(study):
    for code in ("struck", "spared"):
        area = town(study, code)
        area.life_table(1.0 if code == "spared" else 1.3, year=2021)
        yearly(area, "deaths", {2020: BIRTHS * (1 if code == "spared" else 1.3)})


def test_the_pandemic_sets_neither_a_base_nor_a_trend(default):
    assert default.survival("struck", 2045) == pytest.approx(default.survival("spared", 2045))
    assert "pandemic_set_aside" in default.findings("struck")


def test_the_pandemics_deaths_still_count_in_their_own_step(default):
    extra = default.total("deaths", "struck", 2020) - default.total("deaths", "spared", 2020)
    assert extra == pytest.approx(0.3 * BIRTHS, rel=0.01)


@case
def counts_alone(study):
    for code, level in (("hardy", 0.8), ("frail", 1.5)):
        Area(study, code).count(stationary(5000, level), 2010, 2020)


@pytest.mark.parametrize(("area", "level"), [("hardy", 0.8), ("frail", 1.5)])
def test_counts_alone_give_the_mortality_of_the_old(plain, area, level):
    assert 1 - plain.survival(area, 2020)[15:17] == pytest.approx(1 - survival("female", level)[15:17], rel=0.15)
    assert plain.population(area, 2050)[17:].sum() == pytest.approx(plain.population(area, 2020)[17:].sum(), rel=0.05)
    assert "mortality_implied" in plain.findings(area)


@case
def open_ages(study):
    for code, factor in (("usual old", 1), ("growing old", 0.7)):
        people = {sex: STEADY[sex] * np.where(np.arange(21) >= 17, factor, 1) for sex in SEXES}
        Area(study, code).count(people, 2010, 2020, open_age=85)


def test_an_open_age_that_is_small_beside_the_age_below_is_split_younger(places):
    shares = places.mapping("""
        select area, sum(population) filter (age_from >= 90) / sum(population) filter (age_from >= 85)
        from population where scenario = 'older' and year = 2020 and area like '% old' group by area
    """)
    true = sum(STEADY[sex][18:].sum() for sex in SEXES) / sum(STEADY[sex][17:].sum() for sex in SEXES)
    assert shares["usual old"] == pytest.approx(true, abs=0.04)
    assert shares["growing old"] < shares["usual old"] - 0.03
