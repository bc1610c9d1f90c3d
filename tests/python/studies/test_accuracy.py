"""The recommended method and its intervals against what was later counted."""

import pytest
from interval_coverage import coverage

from cohortcast.runner.backtest import Backtest
from support.studies import Study

FITTED_STATES = ["01", "06", "12", "18", "22", "26", "29", "33", "37", "40", "45", "53", "55"]


@pytest.fixture(scope="module")
def counties(shared, tmp_path_factory):
    study = Study.read(shared / "studies/us-2020")
    study.set(launch_year=2010, horizon_year=2020)
    study.set("base", method="wisconsin")
    study.set("from 2000", launch_year=2000, horizon_year=2010)
    return study.build(tmp_path_factory.mktemp("counties"), Backtest(["recommended"], [2010]))


def median_error(results, forecast, launch, measure, states="true"):
    return results.value(
        f"""
        select median(abs(percent_error)) from backtest_errors
        where is_lowest and forecast = ? and launch_year = ? and (age_from is null) = ? and {states}
        """,
        *(forecast, launch, measure == "total"),
    )


@pytest.mark.parametrize(("measure", "known"), [("total", 4.71), ("age", 6.88)])
def test_the_baseline_is_as_good_as_it_is_known_to_be(counties, measure, known):
    assert median_error(counties, "hamilton_perry", 2010, measure) == pytest.approx(known, abs=0.05)


@pytest.mark.parametrize("states", ["true", f"area[:2] not in {FITTED_STATES}"], ids=["all", "held out"])
@pytest.mark.parametrize(("measure", "share"), [("total", 0.85), ("age", 0.93)])
def test_recommended_beats_hamilton_perry_from_2010(counties, measure, share, states):
    ours, baseline = (median_error(counties, name, 2010, measure, states) for name in ("recommended", "hamilton_perry"))
    assert ours <= share * baseline


@pytest.mark.parametrize("measure", ["total", "age"])
def test_the_default_method_is_no_worse_from_2000(counties, measure):
    assert counties.value("select method from scenarios where scenario = 'from 2000'") == "recommended"
    ours, baseline = (median_error(counties, name, 2000, measure) for name in ("scenario from 2000", "hamilton_perry"))
    assert ours <= baseline


def test_intervals_cover_each_state_when_it_is_left_out_of_their_fit(counties):
    covered = coverage(counties.connection, 2010, 2020).set_index("probability").loc[80]
    assert 75 <= covered["all"] <= 85
    assert covered[["smallest", "middle", "largest"]].between(70, 90).all()


def test_the_shipped_widths_are_those_that_the_backtest_gives(counties):
    both = counties.frame("""
        select own.width_80, own.width_95, shipped.width_80 as shipped_80, shipped.width_95 as shipped_95
        from evaluation.own_calibration as own
        left join reference.interval_calibration as shipped
            using (method, has_recent_migration, horizon, size_class, growth_class)
    """).to_numpy()
    assert len(both) == 20
    assert both[:, 2:] == pytest.approx(both[:, :2], rel=0.01), "run: python benchmarks/accuracy.py --refit"


@pytest.mark.parametrize(("age", "tolerance"), [(20, 10), (30, 15)])
def test_the_wisconsin_method_keeps_the_peak_of_college_counties(counties, age, tolerance):
    [(count, bias)] = counties.rows(
        """
        select count(*), median(percent_error) from backtest_errors
        where forecast = 'scenario base' and age_from = ? and area in (
            select area from population where scenario = 'base' and year = 2010
            group by area having sum(population) filter (age_from = 20) > 0.11 * sum(population)
        )
        """,
        age,
    )
    assert count > 50
    assert abs(bias) < tolerance
