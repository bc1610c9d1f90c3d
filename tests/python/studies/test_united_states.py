"""All US counties from 2010."""

import pytest

from cohortcast.runner.build import build
from support.studies import Results


@pytest.fixture(scope="module")
def nation(shared, tmp_path_factory):
    return Results(build(shared / "studies/us-2010", tmp_path_factory.mktemp("nation")))


def test_every_county_is_projected_and_none_runs_away(nation):
    growth = nation.mapping("""
        select area, sum(population) filter (year = 2040) / sum(population) filter (year = 2010)
        from population group by area
    """)
    assert len(growth) == 3143
    assert 0 < min(growth.values()) < max(growth.values()) < 10


def test_a_county_without_an_earlier_census_borrows_and_says_so(nation):
    said = nation.mapping("select code, message from findings where area = '08014'")
    assert "borrowed from Colorado (08)" in said["death_ages_borrowed"]
    assert "built-in schedule" in said["flow_ages_borrowed"]


def test_no_county_has_an_impossible_life_expectancy(nation):
    low, high = nation.rows("select min(value), max(value) from indicators where indicator like 'life_expectancy%'")[0]
    assert 60 < low < high < 105
