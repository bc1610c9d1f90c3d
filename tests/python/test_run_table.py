import hashlib
from importlib.metadata import version

import pytest

from cohortcast.study.project import project_dir


def test_the_run_names_its_version_settings_and_inputs(built):
    run = built("example").mapping("select kind, name, coalesce(scenario, ''), value from run")
    given = (project_dir() / "seeds/example/population.csv").read_bytes()
    assert run["input", "population.csv", ""] == hashlib.sha256(given).hexdigest()
    assert run["version", "cohortcast", ""] == version("cohortcast")
    assert run["setting", "migration", "closed"] == "none"


def test_only_the_results_are_published(built):
    assert built("example").column("select distinct schema_name from duckdb_tables()") == ["main"]


@pytest.mark.parametrize("name", ["wisconsin-2010", "tennessee-2010", "portugal-2013"])
def test_roll_ups_and_the_wide_table_agree_with_the_population(built, name):
    results = built(name)
    rolled = results.mapping("""
        select scenario, ancestor, year, sum(population_rounded) from population join area_ancestors using (area)
        where not ancestor_is_reference group by all
    """)
    assert results.mapping("select scenario, area, year, population_rounded from population_totals") == rolled
    wide = results.mapping("select scenario, top_area, year, sum(population_rounded) from population_wide group by all")
    assert wide.items() <= rolled.items()
    assert results.value("select count(*) from population_wide") == results.value("select count(*) from population")


def test_scenarios_are_compared_with_one_that_has_migration(built):
    results = built("wisconsin-2010")
    totals = results.mapping("select scenario, sum(population) from population where year = 2040 group by 1")
    [difference] = results.rows(
        "select scenario, compare_with, difference from scenario_differences where area = '55' and year = 2040"
    )
    assert difference == ("closed", "official", pytest.approx(totals["closed"] - totals["official"]))
