"""Southeastern Wisconsin from 2010, against the tables that its paper prints."""

import numpy as np
import pytest

NET_MIGRANTS = {
    "55059": 7_866,
    "55079": -57_027,
    "55089": 1_893,
    "55101": -3_932,
    "55127": 6_728,
    "55131": 8_231,
    "55133": 15_612,
}
YOUNGER = [-2980, 2327, 7915, 811, -8890, -1921, 5759, 1616, 58]
OLDER = [-884, -1272, -3595, -6739, -7190, -4279, -1161, 343, -547]
TOTAL_FERTILITY = {"55059": 1.905, "55079": 1.979, "55101": 2.158, "55131": 1.963, "55133": 1.871}


@pytest.fixture(scope="module")
def results(built, shared):
    return built("sewrpc-2010").beside(shared / "studies/sewrpc-2010")


@pytest.mark.parametrize(("county", "printed"), NET_MIGRANTS.items())
def test_net_migrants_of_the_decade(results, county, printed):
    population = results.value("select sum(population) from population where year = 2010 and area = ?", county)
    migrants = results.value("select sum(total) from summary_net_migrants where area = ?", county)
    assert migrants == pytest.approx(printed, abs=0.002 * population)


def test_the_pattern_by_age(results):
    by_age = results.column("select total from summary_net_migrants where area = 'SEWRPC' order by age_from")
    assert np.corrcoef(by_age, YOUNGER + OLDER)[0, 1] > 0.95


def test_total_fertility_where_there_are_mothers_ages(results):
    measured = results.mapping("""
        select area, total_fertility from summary_total_fertility
        where year = 2010 and area in (select area from given_births where mother_age is not null)
    """)
    assert measured == pytest.approx(TOTAL_FERTILITY, rel=0.06)


def test_the_region_has_the_printed_life_expectancy_at_launch(results):
    query = "select male_at_launch, female_at_launch from summary_life_expectancy where area = 'SEWRPC'"
    assert results.rows(query)[0] == pytest.approx((76.4, 81.3), abs=0.5)


def test_boys_and_girls_migrate_alike(results):
    gaps = results.mapping("""
        select age_from, max(gap) from (
            select age_from, stddev(net_migrants / (start_population + births - deaths)) as gap
            from components group by area, year, age_from
        ) group by age_from
    """)
    assert max(gaps[0], gaps[5], gaps[10]) < 1e-12 < gaps[15]


def test_counties_are_not_controlled_to_the_region(results):
    summed, own = (
        results.value(f"select sum(deaths) from {table} where year = 2045")
        for table in ("parent_components", "preliminary_components")
    )
    assert abs(summed - own) > 10


@pytest.mark.parametrize(("sex", "printed"), [("male", 82.0), ("female", 86.2)])
def test_life_expectancy_rises_to_the_printed_one_of_2050(results, sex, printed):
    query = "select value from indicators where area = 'SEWRPC' and indicator = ? and year >= 2010 order by year"
    path = results.column(query, f"life_expectancy_{sex}")
    assert np.diff(path).min() > 0
    assert path[-1] == pytest.approx(printed, abs=0.5)
