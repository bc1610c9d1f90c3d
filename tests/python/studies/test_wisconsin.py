"""Wisconsin from 2010, against the figures that its paper prints."""

import numpy as np
import pytest

from support.checks import assert_single_ages_add_up


@pytest.fixture(scope="module")
def results(built, shared):
    return built("wisconsin-2010").beside(shared / "studies/wisconsin-2010")


def indicator(results, name, year, scenario="official"):
    query = "select value from indicators where scenario = ? and area = '55' and indicator = ? and year = ?"
    return results.value(query, scenario, name, year)


def test_the_state_follows_the_published_series(results):
    state = results.mapping(
        "select year, sum(population_rounded) from population where scenario = 'official' group by 1"
    )
    assert state[2010] == 5_686_986
    assert state[2020] == pytest.approx(6_002_000, rel=0.005)
    assert state[2040] == pytest.approx(6_487_000, rel=0.01)


def test_every_migrant_target_is_met(results):
    met = results.column(
        "select sum(net_migrants) from components where scenario = 'official' group by year order by year"
    )
    assert met == pytest.approx([-15_000, 113_000, 92_667, 72_333, 52_000, -21_000], abs=1)


def test_base_fertility_is_measured_not_assumed(results):
    # The closed scenario has no path of total fertility.
    assert indicator(results, "total_fertility", 2010, "closed") == pytest.approx(1.907, abs=0.01)


@pytest.mark.parametrize(
    ("sex", "year", "printed", "tolerance"),
    [
        ("male", 2005, 76.62, 0.5),
        ("female", 2005, 81.37, 0.5),
        ("male", 2040, 81.48, 0.8),
        ("female", 2040, 85.66, 0.8),
    ],
)
def test_life_expectancy(results, sex, year, printed, tolerance):
    assert indicator(results, f"life_expectancy_{sex}", year) == pytest.approx(printed, abs=tolerance)


def test_the_state_is_the_sum_of_its_counties_and_keeps_its_own_run(results):
    totals = [
        results.value(f"select sum(population) from {table} where scenario = 'official' and year = 2040")
        for table in ("population", "parent_population", "preliminary_population")
    ]
    assert totals[1] == pytest.approx(totals[0], abs=1e-6)
    assert 1 < abs(totals[2] - totals[0]) < 0.005 * totals[0]
    assert results.value("select max(age_from) from population") == 90
    assert results.value("select max(age_from) from preliminary_population") == 100


def test_a_closed_state_has_no_migrants(results):
    assert results.value("select max(abs(net_migrants)) from components where scenario = 'closed'") == 0


def test_single_years_meet_the_annual_estimates(results):
    totals = results.mapping("select year, sum(population_rounded) from population_single_year group by year")
    assert sorted(totals) == list(range(2010, 2026))
    assert [totals[year] for year in (2011, 2012, 2013)] == [5_702_014, 5_717_079, 5_733_715]


def test_the_annual_change_has_no_break(results):
    totals = results.column("select sum(population) from population_single_year group by year order by year")
    # The five-year change more than doubles after 2015, from 19,000 a year to 45,000.
    assert abs(np.diff(totals, 2)).max() < 13_000


def test_the_counties_add_up_to_the_single_ages_of_the_state_census(results):
    ages, gap = results.rows("""
        select count(*), max(abs(summed.population - counted.population))
        from parent_population_single_year as summed
        join given_population as counted using (area, year, sex)
        where counted.age = cast(summed.age as varchar)
    """)[0]
    assert ages == 2 * 85
    assert gap < 0.01


def test_single_ages_add_up_to_their_groups(results):
    assert_single_ages_add_up(results, years=4)


def test_a_third_of_the_oldest_are_over_ninety_as_in_the_census(results):
    share = "sum(population) filter (age_from >= 90) / sum(population) filter (age_from >= 85)"
    assert results.value(f"select {share} from population where year = 2010") == pytest.approx(0.35, abs=0.02)


def test_survival_rises_in_every_step_at_every_age_below_the_cap(results):
    stalled = results.rows("""
        select sex, age_from, year, 1 - deaths / (start_population + births) as survival
        from preliminary_components where scenario = 'official'
        qualify survival <= lag(survival) over (partition by sex, age_from order by year) and survival < 0.99949
    """)
    assert stalled == []


@pytest.mark.parametrize("sex", ["male", "female"])
def test_life_expectancy_does_not_jump(results, sex):
    gains = np.diff([indicator(results, f"life_expectancy_{sex}", year) for year in range(2015, 2041, 5)])
    assert 0 < gains.min() < gains.max() < 1.5 * gains.min()
