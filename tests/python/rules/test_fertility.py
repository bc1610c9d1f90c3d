"""Age-specific fertility of states, general fertility of counties, and the births that they give."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import FERTILE, MOTHER_AGES, Area, births_at, case, changed, flat, reference, stationary
from support.studies import Study

RATES = np.array([0.02, 0.08, 0.11, 0.10, 0.04, 0.01])
PAST_RATES = {
    1990: np.array([0.045, 0.10, 0.12, 0.07, 0.02, 0.005]),
    2000: np.array([0.035, 0.095, 0.11, 0.09, 0.03, 0.007]),
    2010: RATES,
}


def general_rate(projection, area, year=2010):
    return projection.total("births", area, year) / (5 * projection.midpoint_women(area, year).sum())


def with_history(area):
    for year, rates in PAST_RATES.items():
        area.count(flat(), year).births_by_age(1000 * rates, year=year)
    return area


def on_regression(year):
    slopes = np.polyfit(list(PAST_RATES), np.array(list(PAST_RATES.values())), 1)[0]
    return np.clip(RATES + slopes * (year - 2010), RATES / 4, RATES * 2)


@case
def states(study):
    uneven = changed(flat(), "female", {10: 500, 20: -400, 25: 1000})
    Area(study, "uneven").count(uneven).births_by_age(RATES * uneven["female"][FERTILE], year=2010)
    with_history(Area(study, "regression"))
    with_history(Area(study, "to a total")).assume("total_fertility", 2.4, 2030)
    with_history(reference(study, "nation's line")).child("state").count(flat()).births_by_age(1200 * RATES, year=2010)


def test_births_are_midpoint_rates_times_midpoint_women(closed):
    assert closed.total_fertility("uneven") == pytest.approx(5 * RATES.sum())
    assert closed.total("births", "uneven") == births_at(RATES, closed, "uneven")


def test_births_are_split_by_the_sex_ratio(closed, other_rules):
    for projection, ratio in [(closed, 1.05), (other_rules, 1.2)]:
        girls, boys = (projection.total("births", "uneven", sex=sex) for sex in ("female", "male"))
        assert boys / girls == pytest.approx(ratio)


@pytest.mark.parametrize("year", [2010, 2015, 2035, 2060])
def test_rates_follow_the_regression_on_past_censuses_within_bounds(closed, year):
    assert closed.total("births", "regression", year) == births_at(
        on_regression(year + 2.5), closed, "regression", year
    )
    assert "15-19" in closed.findings("regression")["fertility_trend_bounded"]


def test_a_state_without_a_history_follows_the_line_of_its_reference(closed, other_rules):
    area = "nation's line/state"
    for projection in (closed, other_rules):
        assert projection.total("births", area) == births_at(1.2 * on_regression(2012.5), projection, area)


def test_a_total_fertility_path_scales_the_regression(closed):
    shape = on_regression(2032.5)
    assert closed.total("births", "to a total", 2030) == births_at(
        2.4 * shape / shape.sum() / 5, closed, "to a total", 2030
    )


def test_total_fertility_moves_from_the_launch_on_a_straight_line(closed):
    path = [closed.total_fertility("to a total", year) for year in range(2010, 2031, 5)]
    assert_allclose(path, np.linspace(1.8, 2.4, 5))


LATER_RATES = RATES * [0.5, 0.8, 1, 1.2, 1.5, 2]


@case
def reference_paths(study):
    counted = reference(study, "counted nation").count(flat()).births_by_age(900 * RATES, year=2010)
    bare = reference(study, "bare nation")
    for nation in (counted, bare):
        for year, rates in {2010: RATES, 2030: LATER_RATES}.items():
            for age, rate in zip(MOTHER_AGES, 0.9 * rates, strict=True):
                nation.assume("fertility_rate", rate, year, age=age)
        with_history(nation.child("state"))
    bare.child("lacking").count(stationary())
    total = reference(study, "nation's total").assume("total_fertility", 1.2, 2010).assume("total_fertility", 1.5, 2030)
    with_history(total.child("state"))
    late = reference(study, "late nation")
    for year, rates in {2020: RATES, 2030: LATER_RATES}.items():
        for age, rate in zip(MOTHER_AGES, 0.7 * rates, strict=True):
            late.assume("fertility_rate", rate, year, age=age)
    with_history(late.child("state"))
    late.child("total").count(flat()).add("births", year=2010, births=300)


@pytest.mark.parametrize("area", ["counted nation/state", "bare nation/state"])
def test_a_state_keeps_its_ratio_to_the_path_of_its_reference(closed, area):
    assert closed.total_fertility(area) == pytest.approx(1.8)
    assert closed.total("births", area, 2020) == births_at(
        RATES + (LATER_RATES - RATES) * 12.5 / 20, closed, area, 2020
    )


def test_a_state_takes_the_change_of_a_references_total_fertility(closed):
    path = [closed.total_fertility("nation's total/state", year) for year in (2010, 2030)]
    assert path == pytest.approx([1.8, 1.8 * 1.5 / 1.2])


@pytest.mark.parametrize("area", ["late nation/state", "late nation/total"])
def test_a_path_that_starts_after_the_launch_is_measured_from_its_start(closed, area):
    at_launch = closed.total_fertility(area)
    path = [closed.total_fertility(area, year) for year in (2020, 2030)]
    assert path == pytest.approx([at_launch, at_launch * LATER_RATES.sum() / RATES.sum()])


def test_a_state_without_births_takes_the_level_of_a_references_path(closed):
    assert closed.total("births", "bare nation/lacking", 2030) == births_at(
        0.9 * LATER_RATES, closed, "bare nation/lacking", 2030
    )


@case
def borrowed_births(study):
    state = Area(study, "mothers").count(flat(3000)).births_by_age(3000 * RATES, year=2010)
    state.child("total").count(changed(flat(), "female", {25: 1000})).add("births", year=2010, births=705)
    state.child("none").count(flat())
    Area(study, "children only").count(stationary())


def test_a_county_without_mothers_ages_scales_its_parents_rates_to_its_births(other_rules):
    assert other_rules.total("births", "mothers/total") == births_at(RATES * 705 / 470, other_rules, "mothers/total")
    assert "mothers" in other_rules.findings("mothers/total")["mother_ages_borrowed"]
    assert "births_borrowed" not in other_rules.findings("mothers/total")


def test_a_county_without_births_has_its_parents_rates(other_rules):
    assert other_rules.total("births", "mothers/none") == births_at(RATES, other_rules, "mothers/none")
    assert "mothers" in other_rules.findings("mothers/none")["births_borrowed"]


def test_with_no_births_anywhere_the_children_counted_give_them(closed):
    assert closed.total("births", "children only") == pytest.approx(5000, rel=0.005)
    assert "children counted" in closed.findings("children only")["births_borrowed"]


GENERAL_RATES = {"low": 0.05, "b": 0.055, "c": 0.06, "d": 0.06, "high": 0.07, "outlier": 0.11}


@case
def counties(study):
    state = Area(study, "general")
    for name, rate in GENERAL_RATES.items():
        county = state.child(name).count(flat())
        for year in (2009, 2010):
            county.add("births", year=year, births=6000 * rate)
    county = Area(study, "thirty months").child("county").count(flat())
    for year, births in {2008: 9000, 2009: 300, 2010: 360, 2011: 600}.items():
        county.add("births", year=year, births=births)
    state = Area(study, "thirty months exactly")
    county = state.child("county").count(flat())
    for year, births in {2007: 9000, 2008: 300, 2009: 360, 2010: 600}.items():
        county.add("births", period_start=f"{year}-07-01", period_end=f"{year + 1}-07-01", births=births)


def test_a_countys_general_rate_comes_from_the_thirty_months_around_the_census(closed):
    assert general_rate(closed, "thirty months exactly/county") == pytest.approx((300 / 2 + 360 + 600) / 2.5 / 6000)


def test_by_default_the_calendar_year_after_the_census_is_too_late_for_the_thirty_months(closed):
    assert general_rate(closed, "thirty months/county") == pytest.approx((300 + 360) / 2 / 6000)
    assert "30 months" in closed.findings("thirty months/county")["events_extended"]


@pytest.mark.parametrize(("county", "years"), [("low", 50), ("high", 50), ("outlier", 75)])
def test_general_rates_meet_the_states_at_the_point_of_conjunction(closed, county, years):
    starts = np.arange(2010, 2090, 5)
    state = np.mean(list(GENERAL_RATES.values()))
    expected = np.interp(starts + 2.5, [2012.5, 2010 + years], [GENERAL_RATES[county], state])
    assert_allclose([general_rate(closed, f"general/{county}", int(year)) for year in starts], expected)


def test_an_outlier_lies_beyond_one_and_a_half_standard_deviations(closed):
    rates = np.array(list(GENERAL_RATES.values()))
    found = ["fertility_outlier" in closed.findings(f"general/{county}") for county in GENERAL_RATES]
    assert found == list(abs(rates - rates.mean()) > 1.5 * rates.std(ddof=1))


def test_county_births_are_controlled_in_proportion_to_the_states(wisconsin):
    own = np.array(
        [5 * rate * wisconsin.midpoint_women(f"general/{name}").sum() for name, rate in GENERAL_RATES.items()]
    )
    births = [wisconsin.total("births", f"general/{name}") for name in GENERAL_RATES]
    assert_allclose(births, own * wisconsin.total("births", "general") / own.sum())


# By 2050. Three ages pass a quarter: 40-44 by the largest ratio, and 30-34 by the most births.
RISES = np.array([-0.4, 0, 0.1, 0.5, 1, 2])


@pytest.fixture(scope="module")
def runaways(tmp_path_factory):
    study = Study()
    study.set(method="sewrpc", launch_year=2010, horizon_year=2050, thin_count=0, migration="none")
    study.set("five", step_years=5)
    study.set("one", step_years=1)
    study.set("every age", runaway_ages="all")
    state = reference(study, "state")
    for year, rates in {2010: RATES, 2050: RATES * (1 + RISES)}.items():
        for age, rate in zip(MOTHER_AGES, rates, strict=True):
            state.assume("fertility_rate", rate, year, age=age)
    region = state.child("region")
    for area in (region, region.child("county")):
        area.count(flat()).births_by_age(1000 * RATES, year=2010)
    return study.build(tmp_path_factory.mktemp("runaways"))


@pytest.mark.parametrize(("scenario", "smoothed"), [("five", [3]), ("one", [3]), ("every age", [3, 4, 5])])
def test_only_the_age_that_adds_the_most_births_is_smoothed_and_only_once(runaways, scenario, smoothed):
    rises = RISES.copy()
    rises[smoothed] *= 30 / 40
    query = "select value from indicators where scenario = ? and indicator = 'total_fertility' and year = 2050"
    # Women split into single ages are not quite even. One more age smoothed would take off over 1%.
    assert runaways.column(query, scenario) == pytest.approx([5 * RATES @ (1 + rises)] * 2, rel=2e-4)
