"""Tennessee's 95 counties by race, Hispanic origin and single age."""

import pytest

from support.checks import assert_single_ages_add_up


@pytest.fixture(scope="module")
def results(built, shared):
    return built("tennessee-2010").beside(shared / "studies/tennessee-2010")


def test_every_county_has_every_year(results):
    counties = results.mapping("select year, count(distinct area) from population_single_year group by year")
    assert counties == dict.fromkeys(range(2010, 2031), 95)


@pytest.mark.parametrize("table", ["population", "population_single_year"])
def test_the_groups_add_up_to_the_census(results, table):
    groups = results.mapping(f"select subgroup, sum(population_rounded) from {table} where year = 2010 group by 1")
    assert set(groups) == {"white_non_hispanic", "white_hispanic", "black", "other"}
    assert sum(groups.values()) == 6_346_105


def test_white_is_combined_and_hispanic_overlaps(results):
    extra = results.mapping("select subgroup, year, sum(population_rounded) from group_population group by all")
    parts = results.value("select sum(population_rounded) from population where year = 2030 and subgroup like 'white%'")
    assert extra["white", 2030] == parts
    assert extra["hispanic", 2010] == results.value(
        "select sum(population) from given_population where subgroup = 'hispanic' and year = 2010"
    )


@pytest.mark.parametrize(("table", "age"), [("population", "age_from"), ("population_single_year", "age")])
def test_white_hispanics_never_outnumber_all_hispanics(results, table, age):
    assert results.rows(f"""
        select count(distinct area), count(*) filter (
            white.population > hispanic.population or white.population_rounded > hispanic.population_rounded
        )
        from {table} as white join group_{table} as hispanic using (area, year, sex, {age})
        where white.subgroup = 'white_hispanic' and hispanic.subgroup = 'hispanic'
    """) == [(95, 0)]


def test_single_ages_add_up_to_their_groups(results):
    assert_single_ages_add_up(results, years=5)


def test_births_and_migrants_are_controlled_to_the_state(results):
    gap = results.value("""
        select max(greatest(abs(summed.births - own.births), abs(summed.net_migrants - own.net_migrants)))
        from parent_components as summed join preliminary_components as own using (year, subgroup, sex, age_from)
    """)
    assert gap < 1e-6


def test_the_state_carries_its_latest_migration_forward(results):
    recorded = results.value("select sum(net_migrants) from given_migration where period_start >= '2008-07-01'")
    assert results.value("select sum(net_migrants) from components where year = 2010") == pytest.approx(
        recorded * 5 / 2, abs=1
    )


def test_a_pool_is_shared_back_by_launch_population(results):
    growth = results.column("""
        select sum(population) filter (year = 2030) / sum(population) filter (year = 2010)
        from population where subgroup = 'black' and sex = 'female' and area in (
            select area from population where subgroup = 'black' and year = 2010
            group by area having sum(population) < 500
        ) group by area having sum(population) > 0
    """)
    assert len(growth) > 20
    assert max(growth) - min(growth) < 1e-9


def test_a_campus_keeps_its_census_shares(results):
    # Knox County has the state university.
    shares = results.column("""
        select sum(population) filter (age >= 18) / sum(population) from population_single_year
        where area = '47093' and subgroup = 'white_non_hispanic' and sex = 'female' and age between 15 and 19
        group by year
    """)
    counted = results.mapping("""
        select age, population from given_population
        where area = '47093' and subgroup = 'white_non_hispanic' and sex = 'female' and year = 2010
    """)
    assert shares == pytest.approx([counted["18-19"] / (counted["15-17"] + counted["18-19"])] * 21)
