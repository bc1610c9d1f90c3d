"""All US counties from 2010, and the college counties of half the states against 2020."""

import pytest

from cohortcast._build import build
from support.studies import Results, Study


@pytest.fixture(scope="module")
def nation(shared, tmp_path_factory):
    return Results(build(shared / "studies/us-2010", tmp_path_factory.mktemp("nation")))


@pytest.fixture(scope="module")
def backcast(shared, tmp_path_factory):
    study = Study.read(shared / "studies/us-2020")
    study.set(launch_year=2010, horizon_year=2020)
    study.set("base", method="wisconsin")
    return study.build(tmp_path_factory.mktemp("backcast"))


def test_every_county_is_projected_and_none_runs_away(nation):
    growth = nation.mapping("""
        select area, sum(population) filter (year = 2040) / sum(population) filter (year = 2010)
        from population group by area
    """)
    assert len(growth) == 3143
    assert 0 < min(growth.values()) < max(growth.values()) < 10


def test_a_county_without_an_earlier_census_borrows_and_says_so(nation):
    assert "borrowed from 08" in nation.value(
        "select message from findings where area = '08014' and code = 'migration_borrowed'"
    )


def test_no_county_has_an_impossible_life_expectancy(nation):
    low, high = nation.rows("select min(value), max(value) from indicators where indicator like 'life_expectancy%'")[0]
    assert 60 < low < high < 105


@pytest.mark.parametrize(("age", "tolerance"), [(20, 0.10), (30, 0.15)])
def test_college_counties_keep_their_peak(backcast, age, tolerance):
    counties, bias = backcast.rows(
        """
        with counted as (
            select area, year, cast(regexp_extract(age, '^\\d+') as int) // 5 * 5 as age_from,
                sum(population) as counted
            from study.population group by all
        ),
        colleges as (
            select area from counted where year = 2010 group by area
            having sum(counted) filter (age_from = 20) > 0.11 * sum(counted)
        ),
        projected as (select area, year, age_from, sum(population) as projected from population group by all)
        select count(*), median(projected / counted - 1)
        from projected join counted using (area, year, age_from) join colleges using (area)
        where year = 2020 and age_from = ?
        """,
        age,
    )[0]
    assert counties > 50
    assert abs(bias) < tolerance
