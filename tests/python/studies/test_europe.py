"""The MMWD method on a Swiss canton, the regions of Portugal and an English city."""

import pandas as pd
import pytest

from support.studies import Study


def with_steps(shared, tmp_path, name):
    return Study.read(shared / "studies" / name).build(tmp_path)


def test_aargau_matches_the_official_projection(shared, tmp_path):
    results = with_steps(shared, tmp_path, "aargau-2019")
    official = pd.read_csv(shared / "worked-examples/aargau_official_results.csv")
    official["age_from"] = official["age"].str.rstrip("+").astype(int)
    both = official.merge(results.frame("from population"), on=["year", "subgroup", "sex", "age_from"])
    assert len(both) == len(official) == 12 * 2 * 2 * 101
    assert (both["population_x"] - both["population_y"]).abs().max() < 1


@pytest.fixture(scope="module")
def portugal(built, shared):
    return built("portugal-2013").beside(shared / "studies/portugal-2013")


@pytest.mark.parametrize("measure", ["total", "age"])
def test_in_portugal_recommended_is_no_worse_than_the_ten_year_average(portugal, measure):
    errors = portugal.mapping(
        """
        select forecast, median_absolute_percent_error from backtest_accuracy
        where launch_year = 2013 and horizon = 6 and breakdown = 'all' and measure = ?
        """,
        measure,
    )
    assert errors["scenario recommended"] <= errors["scenario ten_year_average"]


def test_portugal_runs_three_scenarios_and_the_crisis_comes_close(portugal):
    results = portugal
    observed = results.mapping("select area, sum(population) from given_population where year = 2019 group by area")
    del observed["PT"]
    query = "select area, sum(population) from population where year = 2019 and scenario = 'crisis' group by area"
    assert results.mapping(query) == pytest.approx(observed, rel=0.025)

    migrants = results.mapping("select scenario, sum(net_migrants) from components group by scenario")
    assert migrants["crisis"] < migrants["closed"] == 0 < migrants["ten_year_average"]
    query = "select value from indicators where area = 'PT30' and indicator = 'total_fertility' and year >= 2013"
    assert results.column(query) == pytest.approx([1.08] * 4 * 8)


def test_bristol_runs_on_gross_flows_and_a_borrowed_fertility_pattern(shared, tmp_path):
    results = with_steps(shared, tmp_path, "bristol-2014")
    arrivals, departures = results.rows("""
        select sum(in_migrants) / 5, sum(out_migrants) / 5 from study.migration where period_start >= '2009-07-01'
    """)[0]
    births, deaths = (
        results.value(f"select sum({event}) / 3 from study.{event} where period_start >= '2011-07-01'")
        for event in ("births", "deaths")
    )
    [first] = results.rows("""
        select sum(in_migrants), sum(out_migrants), sum(births), sum(deaths) from components where year = 2014
    """)
    assert first[:2] == pytest.approx((arrivals, departures), rel=0.001)
    assert first[2:] == pytest.approx((births, deaths), rel=0.05)
    gains = results.column("select sum(net_migrants) from components group by year")
    assert gains == pytest.approx([arrivals - departures] * 25, rel=0.1)
    assert "built-in" in results.value("select message from findings where code = 'mother_ages_borrowed'")
    # Students still arrive at the same age after 25 years.
    by_age = results.mapping("select age_from, sum(population) from population where year = 2039 group by age_from")
    assert by_age[20] > 1.5 * by_age[17]
