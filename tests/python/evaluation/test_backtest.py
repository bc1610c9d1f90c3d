"""Baselines, scores and intervals against hand arithmetic, and a backtest's blindness to what came later."""

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

from cohortcast.cli import app
from cohortcast.runner.backtest import Backtest
from cohortcast.study.project import project_dir
from support.studies import Results, Study, age_labels

AGES = age_labels(5, 85)
EXAMPLE = project_dir() / "seeds/example"


def add_count(study, area, year, each):
    for sex in ("female", "male"):
        for age in AGES:
            study.add("population", area=area, year=year, sex=sex, age=age, population=each)


def example_population():
    """The example without what is derived from the population."""
    study = Study.read(EXAMPLE)
    for name in ("households", "household_sizes", "traits", "education"):
        del study.tables[name]
    return study


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    study, out = example_population().write(tmp_path_factory.mktemp("study")), tmp_path_factory.mktemp("backtest")
    outcome = CliRunner().invoke(app, ["backtest", str(study), "--out", str(out)])
    assert outcome.exit_code == 0, outcome.output
    return outcome.output, Results(out / "cohortcast.duckdb")


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    """400 areas that stood still until 2010. By 2020 half had grown and half had shrunk, by up to a fifth."""
    study = Study()
    study.set(horizon_year=2050)
    for number, change in enumerate(np.linspace(-0.2, 0.2, 400)):
        study.add("areas", area=f"a{number}")
        for year, each in ((2000, 500), (2010, 500), (2020, 500 * np.exp(change))):
            add_count(study, f"a{number}", year, each)
    study.add("areas", area="grower")
    for year, each in ((2000, 80), (2010, 100), (2020, 125)):
        add_count(study, "grower", year, each)
    study.add("areas", area="new")
    add_count(study, "new", 2020, 500)
    return study.build(tmp_path_factory.mktemp("many"), Backtest(["recommended"]))


def test_the_command_ranks_every_method_and_baseline(example):
    output, results = example
    ranked = results.column("""
        select forecast from backtest_accuracy
        where launch_year is null and horizon is null and measure = 'total' and breakdown = 'all'
        order by median_absolute_percent_error, forecast
    """)
    assert set(ranked) == {
        *("recommended", "wisconsin", "sewrpc", "tennessee", "mmwd"),
        *("no_change", "linear_growth", "hamilton_perry"),
    }
    assert sorted(ranked, key=output.rindex) == ranked


def test_removing_all_later_data_changes_nothing(example, tmp_path):
    study = example_population()
    for name, rows in study.tables.items():
        if name not in ("settings", "areas", "subgroups", "area_changes"):
            rows[:] = [row for row in rows if is_known_by(name, row, "2011-10-01")]
    study.tables["settings"] = [row for row in study.tables["settings"] if not row["scenario"]]
    study.set(launch_year=2010, horizon_year=2020)
    methods = example[1].column("select method from scenarios where is_backtest")
    for method in methods:
        study.set(f"{method} from 2010", method=method)
    query = """
        select scenario, area, year, subgroup, sex, age_from, population from population
        where scenario like '% from 2010'
    """
    blind = study.build(tmp_path).mapping(query)
    assert len({key[0] for key in blind}) == 5
    assert example[1].mapping(query) == pytest.approx(blind, rel=1e-9, abs=1e-9)


def is_known_by(table, row, date):
    if row.get("scenario") or row.get("is_projected") == "yes":
        return False
    if table in ("births", "deaths", "migration", "life_tables"):
        return (row.get("period_end") or f"{int(row['year']) + 1}-01-01") <= date
    return f"{row.get('year_to') or row.get('year') or 1900}-04-01" <= date


@pytest.mark.parametrize(
    ("arguments", "cause"), [(["--method", "best"], "no method 'best'"), (["--launch", "2000"], "Choose from 2010")]
)
def test_an_impossible_backtest_is_refused(tmp_path, arguments, cause):
    outcome = CliRunner().invoke(app, ["backtest", str(EXAMPLE), "--out", str(tmp_path), *arguments])
    assert outcome.exit_code == 2
    assert cause in outcome.output
    assert list(tmp_path.iterdir()) == []


def test_the_simple_baselines(many):
    errors = many.mapping(
        "select forecast, percent_error from backtest_errors where area = 'grower' and age_from is null"
    )
    assert errors["no_change"] == pytest.approx(-20)
    assert errors["linear_growth"] == pytest.approx(100 * (120 / 125 - 1))


def test_the_measures(many):
    errors = 100 * np.append(np.exp(-np.linspace(-0.2, 0.2, 400)) - 1, -0.2)
    measured = many.rows("""
        select errors, median_absolute_percent_error, mean_absolute_percent_error, median_bias, mean_bias
        from backtest_accuracy
        where forecast = 'no_change' and launch_year = 2010 and measure = 'total' and breakdown = 'all'
    """)
    assert measured[0] == pytest.approx(
        (401, np.median(abs(errors)), abs(errors).mean(), np.median(errors), errors.mean())
    )
    classes = many.mapping("""
        select class, errors from backtest_accuracy
        where forecast = 'no_change' and launch_year = 2010 and measure = 'total' and breakdown = 'size'
    """)
    assert classes == {"1: under 5,000": 1, "3: 15,000 to 50,000": 400}


def test_an_area_without_the_launch_count_is_left_out_of_the_backtest_alone(many):
    assert many.column("select distinct scenario from population where area = 'new'") == ["base"]


def test_a_study_with_enough_errors_has_its_own_intervals_and_they_widen_with_the_horizon(many):
    query = "select ln(projected / observed) from backtest_errors where forecast = 'recommended' and age_from is null"
    ten_years = np.quantile(np.abs(many.column(query)), [0.8, 0.95])
    widths = many.mapping("""
        select year, probability, ln(upper / lower) / 2 from intervals
        where scenario = 'base' and area = 'a200' and calibration = 'study'
    """)
    for year in range(2025, 2051, 5):
        assert (widths[year, 0.8], widths[year, 0.95]) == pytest.approx(ten_years * (year - 2020) / 10, rel=0.01)
    assert many.column("select distinct calibration from intervals where scenario != 'base'") == ["shipped"]


def test_every_area_and_projected_year_has_nested_intervals(example):
    rows = example[1].frame("""
        select population, list(lower order by probability) as lows, list(upper order by probability) as highs
        from population_totals join scenarios using (scenario) left join intervals using (scenario, area, year)
        where year > launch_year group by scenario, area, year, population
    """)
    assert len(rows) > 300
    assert all(row.lows[1] < row.lows[0] < row.population < row.highs[0] < row.highs[1] for row in rows.itertuples())


def test_hamilton_perry_matches_the_bellingham_example(shared, tmp_path):
    printed = pd.read_csv(shared / "worked-examples/hamilton_perry_bellingham.csv")
    printed["sex"] = printed["sex"].map({"F": "female", "M": "male"})
    study = Study()
    study.set(launch_year=2010, horizon_year=2020)
    study.add("areas", area="Bellingham")
    study.add("population", area="Bellingham", year=2020, sex="", age="", population=90_000)
    for row in printed.itertuples():
        for year, people in ((2000, row.pop2000), (2010, row.pop2010)):
            study.add(
                "population", area="Bellingham", year=year, sex=row.sex, age=AGES[row.age // 5], population=people
            )
    projected = study.build(tmp_path).mapping("select sex, age_from, end_population from evaluation.hamilton_perry")
    assert projected == pytest.approx(printed.set_index(["sex", "age"])["expected2020"].to_dict(), abs=1)
