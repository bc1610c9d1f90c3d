"""Ceilings, assumed populations and what-ifs, in towns and in a tree of areas with no ages."""

import numpy as np
import pytest

from rules.cases import Area
from towns.cases import LAUNCH, TOWNS, Scenario, case, county, divide, totals


@case
def ceilings(study):
    town = divide(county(study, "capped"))["rising"].assume("population_ceiling", 6100, 2020)
    town.assume("extra_migrants", 500, 2022, scenario="asked")
    for name, town in divide(county(study, "full")).items():
        town.assume("population_ceiling", TOWNS[name][1] + 10, 2020)
    divide(county(study, "walled").assume("population_ceiling", 20_100, 2020))


def test_siblings_take_what_a_full_town_cannot(base, method):
    assert method.total("capped/rising", method.horizon) == pytest.approx(6100)
    assert method.total("capped", method.horizon) == pytest.approx(method.total("usual", method.horizon))
    free = base.towns("usual", 2025)[1:]
    assert base.towns("capped", 2025)[1:] == pytest.approx(free * (base.total("usual", 2025) - 6100) / free.sum())


@pytest.mark.parametrize("name", ["asked", "base_high"])
def test_no_event_or_variant_passes_a_ceiling(hosted, name):
    run = Scenario(hosted, name)
    assert run.total("capped/rising", 2030) == pytest.approx(6100)
    assert run.total("walled", 2030) == pytest.approx(20_100)


def test_an_event_that_a_ceiling_stops_is_named(asked):
    assert "by population_ceiling" in asked.findings("capped/rising")["what_if_added"]


def test_where_all_are_full_the_county_is_their_sum_with_a_warning(base):
    assert base.towns("full", 2030) == pytest.approx(LAUNCH + 10)
    assert "2025 add up to 20,030" in base.findings("full")["towns_not_met"]


def test_a_countys_ceiling_lowers_its_towns_alike(base):
    assert base.towns("walled", 2025) == pytest.approx(base.towns("usual", 2025) * 20_100 / base.total("usual", 2025))


@case
def assumed(study):
    town = divide(county(study, "known"))["falling"].assume("population", 7000, 2030)
    town.add("births", year=2019, births=60)
    divide(county(study, "told").assume("population", 25_000, 2030))


def test_an_assumed_total_is_approached_on_a_line_and_siblings_make_room(method):
    assert method.total("known/falling", method.horizon) == pytest.approx(5000 + 200 * (method.horizon - 2020))
    assert method.total("known", method.horizon) == pytest.approx(method.total("usual", method.horizon))


def test_towns_share_the_population_that_is_assumed_for_their_county(base):
    assert base.total("known/falling", 2025) == pytest.approx(6000)
    assert base.towns("told", 2030).sum() == pytest.approx(25_000)


def test_variants_leave_an_assumed_total(hosted):
    assert Scenario(hosted, "base_high").total("known/falling", 2030) == pytest.approx(7000)
    high = Scenario(hosted, "base_high")
    assert "variant_fixed" in high.findings("told")
    assert "variant_fixed" not in high.findings("told/level")


def test_a_towns_own_births_are_named_as_unused(base):
    assert "births" in base.findings("known/falling")["town_rows_unused"]


@case
def events(study):
    divide(county(study, "plant"))["level"].assume("extra_migrants", 1000, 2024, scenario="asked")
    divide(county(study, "spread").assume("extra_migrants", 1000, 2024, scenario="asked"))
    town = divide(county(study, "refilled"), TOWNS | {"gone": (300, 0)})["gone"]
    town.assume("extra_migrants", 1000, 2024, scenario="asked")
    town = divide(county(study, "homes"))["level"].add("housing", year=2020, housing_units=4000, households=3600)
    town.assume("housing_units", 5000, 2030, scenario="asked")


def test_an_event_raises_its_town_and_county_and_no_sibling(base, asked):
    added = asked.towns("plant", 2025) - base.towns("plant", 2025)
    assert added == pytest.approx([0, 1000, 0], rel=0.02, abs=1e-6)
    assert asked.total("plant", 2025) - base.total("plant", 2025) == pytest.approx(added[1])
    assert asked.total("refilled/gone", 2030) == pytest.approx(
        asked.total("plant", 2030) - base.total("plant", 2030), 0.01
    )


def test_a_countys_event_is_shared_among_its_towns(base, asked):
    added = asked.towns("spread", 2025) - base.towns("spread", 2025)
    assert added == pytest.approx(1000 * LAUNCH / 20_000, rel=0.08)


def test_homes_lead_a_town(base, asked):
    query = "select households from homes_and_jobs where scenario = 'asked' and area = 'homes/level' and year = 2030"
    assert asked.results.value(query) == pytest.approx(0.9 * 5000)
    assert asked.total("homes/rising", 2030) == pytest.approx(base.total("homes/rising", 2030))


@pytest.mark.parametrize("parent", ["usual", "bare"])
def test_every_town_is_higher_in_the_high_variant_and_lower_in_the_low(hosted, parent):
    low, middle, high = (Scenario(hosted, name).towns(parent, 2030) for name in ("base_low", "base", "base_high"))
    assert np.all(low < 0.995 * middle)
    assert np.all(high > 1.005 * middle)


@case
def no_ages(study):
    towns = divide(Area(study, "bare"))
    towns["level"].assume("extra_migrants", 1000, 2024, scenario="asked")
    towns = divide(Area(study, "bare_homes"))
    towns["level"].assume("new_homes", 100, 2024, scenario="asked")
    towns = divide(Area(study, "bare_capped"))
    towns["rising"].assume("population_ceiling", 6100, 2020).assume("extra_migrants", 500, 2022, scenario="asked")
    towns = divide(Area(study, "bare_known"))
    towns["falling"].assume("population", 7000, 2030)
    divide(Area(study, "bare_spread").assume("extra_migrants", 1000, 2024, scenario="asked"))
    town = divide(Area(study, "bare_led"))["level"].add("housing", year=2020, housing_units=4000, households=3600)
    town.assume("housing_units", 5000, 2030, scenario="asked")
    totals(Area(study, "lone"), {2020: 500})


def test_without_ages_the_top_area_keeps_more_of_its_trend_the_larger_it_is(base):
    assert base.total("bare", 2030) == pytest.approx(20_000 + (0.2 + 0.8 / 2) * 1500)
    assert base.towns("bare", 2025) == pytest.approx(base.towns("bare_homes", 2025))
    assert not base.results.rows("from main.population where area like 'bare%'")


def test_without_ages_an_event_is_a_count_that_stays(base, asked):
    assert asked.towns("bare", 2025) - base.towns("bare", 2025) == pytest.approx([0, 1000, 0], abs=1e-6)
    assert asked.towns("bare", 2030) - base.towns("bare", 2030) == pytest.approx([0, 1000, 0], abs=1e-6)
    assert asked.total("bare_spread", 2030) - base.total("bare_spread", 2030) == pytest.approx(1000)
    assert asked.total("bare_homes/level", 2025) - base.total("bare_homes/level", 2025) == pytest.approx(
        100 * 0.92 * 2.6
    )


def test_without_ages_ceilings_and_assumed_totals_hold(base, asked):
    assert asked.total("bare_capped/rising", 2030) == pytest.approx(6100)
    assert asked.total("bare_capped", 2030) == pytest.approx(base.total("bare", 2030) + 500)
    assert base.total("bare_known/falling", 2030) == pytest.approx(7000)
    assert base.total("bare_known", 2030) == pytest.approx(base.total("bare", 2030))


def test_without_ages_homes_cannot_lead_and_the_user_is_told(base, asked):
    assert asked.total("bare_led", 2030) == pytest.approx(base.total("bare", 2030))
    assert any("housing_units" in message for message in asked.findings("bare_led/level").values())


def test_a_lone_count_stays_as_it_is_with_a_warning(base):
    assert base.total("lone", 2030) == 500
    assert "nothing earlier" in base.findings("lone")["no_trend"]
