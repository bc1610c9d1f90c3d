"""How a town's total moves."""

import numpy as np
import pytest

from towns.cases import LAUNCH, PAST, TOWNS, Scenario, case, county, damped, divide, own_change, totals


@case
def usual(study):
    towns = divide(county(study, "usual"))
    # A later count is only scored against, and does not move the automatic launch.
    for town in towns.values():
        totals(town, {2025: 7000})


def test_the_launch_is_the_last_year_in_which_the_county_has_ages(hosted):
    assert set(hosted.column("select launch_year from main.scenarios")) == {2020}


@pytest.mark.parametrize(("name", "years", "weight"), [("base", 5, 0.2), ("annual", 1, 0.2), ("half", 5, 0.5)])
def test_a_town_keeps_a_share_of_its_trend_and_takes_its_part_of_the_rest(hosted, name, years, weight):
    run = Scenario(hosted, name)
    expected = damped(LAUNCH, own_change(PAST, LAUNCH, years), years, run.total("usual", 2020 + years), weight)
    assert run.towns("usual", 2020 + years) == pytest.approx(expected)


def test_with_no_earlier_period_the_weight_is_a_fifth(base):
    assert "0.2, the cautious default" in base.findings(None)["trend_weight"]


@pytest.mark.parametrize(
    ("rule", "shape"),
    [
        ("constant_share", lambda _: LAUNCH),
        ("share_of_growth", lambda county: LAUNCH + np.array([2000, 0, -500]) / 1500 * (county - 20_000)),
        ("shift_share", lambda _: LAUNCH / 20_000 + (LAUNCH / 20_000 - PAST / 18_500) / 2),
        ("linear", lambda _: np.array([7000, 9000, 4750])),
        ("exponential", lambda _: LAUNCH * (LAUNCH / PAST) ** 0.5),
    ],
)
def test_the_usual_rules_are_scaled_to_the_county(hosted, base, rule, shape):
    county = base.total("usual", 2025)
    assert Scenario(hosted, rule).towns("usual", 2025) == pytest.approx(shape(county) * county / shape(county).sum())


@case
def recent(study):
    totals(divide(county(study, "recent"))["rising"], {2018: 5000})


def test_the_latest_two_years_count_for_four_tenths(base):
    assert base.trend("recent/rising", "yearly_change") == pytest.approx(0.6 * 200 + 0.4 * 500)


def test_wards_share_their_town_as_towns_share_their_county(base):
    assert base.towns("wards/a", 2030) == pytest.approx(base.towns("split/a", 2030))
    past, launch = np.array([1000.0, 3000]), np.array([2500.0, 3500])
    expected = damped(launch, own_change(past, launch, 5), 5, base.total("wards/a/rising", 2025))
    assert base.towns("wards/a/rising", 2025, ["east", "west"]) == pytest.approx(expected)


@case
def boundaries(study):
    divide(county(study, "new"), TOWNS | {"rising": (None, 6000)})
    divide(county(study, "emptied"), TOWNS | {"gone": (300, 0)})
    divide(county(study, "shrunk"), TOWNS | {"falling": (9000, 5000)})

    divide(county(study, "merged"), TOWNS | {"rising": (None, 6000)})
    for old, count in {"north": 1500, "south": 2500}.items():
        study.add("population", area=old, year=2010, population=count)
        study.add("area_changes", old_area=old, area="merged/rising", year=2015)

    divide(county(study, "annexed"), TOWNS | {"rising": (3000, 6000), "level": (10_000, 9000)})
    study.add("area_changes", old_area="annexed/level", area="annexed/rising", year=2015, weight=0.1)


def test_a_new_town_has_no_trend(base):
    change = own_change(PAST, LAUNCH, 5) * [0, 1, 1]
    assert base.towns("new", 2025) == pytest.approx(damped(LAUNCH, change, 5, base.total("usual", 2025)))
    assert "no count before 2020" in base.findings("new/rising")["town_new"]


@pytest.mark.parametrize("county", ["merged", "annexed", "emptied"])
def test_a_listed_change_of_boundaries_or_an_empty_town_moves_no_trend(method, county):
    assert method.towns(county, method.horizon) == pytest.approx(method.towns("usual", method.horizon))


def test_an_emptied_town_stays_empty_under_every_rule(hosted):
    query = "select max(population) from population_totals where area = 'emptied/gone' and scenario not like '%high'"
    assert hosted.value(query) == pytest.approx(0, abs=1e-6)


def test_an_unlisted_fall_of_over_two_fifths_is_not_projected(base):
    assert base.trend("shrunk/falling", "yearly_change") == 0
    assert "9,000 to 5,000" in base.findings("shrunk/falling")["town_break"]
