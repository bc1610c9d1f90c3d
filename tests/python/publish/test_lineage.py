import pytest

from cohortcast.results.errors import RequestRefusedError
from cohortcast.results.lineage.graph import PYTHON_COLUMNS, Graph
from cohortcast.study.project import project_dir

FIXED = ("population", "components", "population_single_year", "indicators", "intervals", "findings")


@pytest.fixture(scope="module")
def graph():
    return Graph(project_dir())


def inputs(graph, column):
    traced = graph.trace(graph.find(column))
    return {f"{graph.tables[table].label}.{name}" for table, name in traced if graph.tables[table].is_input}


def test_every_result_column_leads_to_real_columns_and_every_fixed_one_to_an_input(graph, example):
    columns = example.column("""
        select table_name || '.' || column_name from duckdb_columns() where schema_name = 'main' and not internal
    """)
    reached = {source for column in columns for source in graph.trace(graph.find(column))}
    assert {(table, name) for table, name in reached if name not in graph.columns(table)} == set()
    fixed = [column for column in columns if column.split(".")[0] in FIXED]
    assert len(fixed) > 50
    assert {column for column in fixed if not inputs(graph, column)} == set()


def test_every_python_model_has_its_columns_declared(graph):
    assert {name for name, table in graph.tables.items() if table.is_python} == set(PYTHON_COLUMNS)


def test_a_column_reaches_its_inputs_and_no_others(graph):
    assert inputs(graph, "areas.name") == {"study.areas.name", "study.areas.area"}
    people = inputs(graph, "population.population")
    assert {"study.population.population", "study.births.births", "study.deaths.deaths"} <= people
    assert {"study.migration.net_migrants", "study.assumptions.value"} <= people
    assert "study.housing.housing_units" in people
    assert not people & {"study.age_bands.age", "study.areas.land_area", "study.areas.name"}
    assert "study.areas.land_area" in inputs(graph, "indicators.value")


def test_stepwise_and_python_models_are_crossed(graph):
    deaths = graph.sources(("cohort_step", "deaths"))
    assert {("cohort_step", "end_population"), ("step_inputs", "survival_ratio")} <= deaths
    assert ("karup_king_coefficients", "coefficient") in graph.sources(("karup_king", "population"))
    assert graph.sources(("adjacent_cohorts", "series")) == {("period_migration", "series")}


def test_the_tree_ends_at_the_inputs(cohortcast):
    tree, listed = cohortcast(None, "lineage", "areas.name").split("\n\n")
    assert tree.startswith("main.areas: name")
    assert tree.splitlines()[-1].rstrip().endswith("study.areas (input): area, name")
    assert listed.split() == ["Inputs", "study.areas:", "area,", "name"]
    assert "(input)" not in cohortcast(None, "lineage", "areas.name", "--depth", "1")


def test_a_table_that_is_read_twice_is_drawn_once(cohortcast):
    column = "stg_scenarios.launch_year"
    assert cohortcast(None, "lineage", column).count("study.population (input)") == 1
    assert "drawn elsewhere" in cohortcast(None, "lineage", "census.corrected", "--repeats")


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("population", "Name a table and a column"),
        ("populaton.year", "Did you mean population"),
        ("areas.x", "It has area"),
    ],
)
def test_mistakes_are_named(graph, given, words):
    with pytest.raises(RequestRefusedError, match=words):
        graph.find(given)
