"""extra_migrants, new_homes and new_jobs add to the method's own run."""

import re
import subprocess
import sys

import numpy as np
import pytest

from planning.cases import PEOPLE, Effect, ask, case, region
from tails.places import town


@case
def plant(study):
    ask(region(study, "plant")[1], "extra_migrants", 2000, 2029)


def test_a_plant_adds_its_people_to_the_area_and_its_parent_and_to_no_other(effect):
    step = 2029 if effect.scenario == "asked_annual" else 2025
    assert effect.population("plant/a", step) == pytest.approx(0, abs=1e-6)
    assert effect.component("net_migrants", "plant/a", step) == pytest.approx(2000)
    assert 2000 < effect.population("plant/a", 2030) < 2040
    assert effect.population("plant", 2035) == pytest.approx(effect.population("plant/a", 2035))
    assert effect.by_age("plant/b", 2035) == pytest.approx(0, abs=1e-6)
    assert "2,000 by extra_migrants" in effect.findings("plant/a")["what_if_added"]


def test_its_people_have_the_ages_of_movers(asked):
    people = asked.by_age("plant/a", 2030)
    assert people[13:].sum() < 0.08 * 2000
    assert people[4:7].sum() > 0.35 * 2000


def test_they_age_die_and_bear_at_the_rates_of_the_area(asked):
    query = "select {} from rates where scenario = 'asked' and area = 'plant/a' and year = 2030 and sex = 'female'"
    survival, per_start, per_end = np.array(
        asked.results.rows(query.format("survival_ratio, births_per_start, births_per_end") + " order by age_from")
    ).T
    before, after = (asked.by_age("plant/a", year, "sex = 'female'") for year in (2030, 2035))
    start = np.r_[0, before[:-2], before[-2:].sum()]
    births = start @ per_start + (start * survival) @ per_end
    assert births > 100
    assert asked.component("births", "plant/a", 2030) == pytest.approx(births)
    assert after == pytest.approx(np.r_[births / 2.05, start[1:]] * survival)


def test_nothing_happens_before_their_year_in_single_years(effect):
    for year in range(2021, 2030):
        assert effect.of("population_single_year", "population", "plant/a", year, by="age") == pytest.approx(
            0, abs=1e-6
        )
    assert effect.of("population_single_year", "population", "plant/a", 2030) > 2000


@case
def spans(study):
    area = ask(town(study, "spans"), "extra_migrants", 1000, 2023, 2028)
    ask(area, "extra_migrants", 300, 2026, 2027)
    area.assume("extra_migrants", 50, 2026)


def test_spans_are_spread_over_their_years_and_events_add_up(asked):
    """The row for all scenarios is in both."""
    assert [asked.component("net_migrants", "spans", year) for year in (2020, 2025)] == pytest.approx([400, 900])
    yearly = [asked.of("population_single_year", "population", "spans", year) for year in range(2023, 2030)]
    assert yearly == pytest.approx([0, 200, 400, 600, 1100, 1300, 1300], rel=0.1, abs=1e-6)


def test_a_closed_scenario_takes_no_event_that_is_meant_for_all(planned):
    query = "select sum(abs(net_migrants)) from component_totals where scenario = 'closed' and area = 'spans'"
    assert planned.value(query) == 0


@case
def retirees(study):
    ask(town(study, "retirees"), "extra_migrants", 500, 2020, age="66", sex="female")


def test_given_ages_are_those_of_the_year_of_the_move(asked):
    assert asked.by_age("retirees", 2025, "sex = 'female'") == pytest.approx(500 * np.eye(18)[70 // 5], abs=1e-6)
    assert asked.population("retirees", 2025) == pytest.approx(500)


@case
def closures(study):
    ask(town(study, "closure"), "extra_migrants", -6000, 2022)
    ask(town(study, "emptied"), "extra_migrants", -3000, 2024, age="20-24")


def test_a_closure_takes_its_people_from_those_who_are_there(asked):
    assert asked.component("net_migrants", "closure", 2020) == pytest.approx(-6000)
    assert "what_if_not_met" not in asked.findings("closure")
    assert "what_if_large" in asked.findings("closure")
    there = asked.results.value(
        "select sum(population) from population where (scenario, area, year, age_from) = ('base', 'emptied', 2025, 20)"
    )
    assert asked.component("net_migrants", "emptied", 2020) == pytest.approx(-there)
    assert f"only {there:,.0f} of the 3,000" in asked.findings("emptied")["what_if_not_met"]


@case
def parents(study):
    ask(region(study, "wide")[0], "extra_migrants", 900, 2021)
    for code in ("targeted", "fixed", "births"):
        parent, a, _ = region(study, code)
        ask(a, "extra_migrants", 600, 2021)
        if code == "targeted":
            parent.assume("net_migrants", 1000, 2020, 2025)
        elif code == "fixed":
            parent.assume("population", 3.2 * PEOPLE, 2030)
        else:
            parent.assume("births", 3000, 2025, 2030)
    ask(town(study, "own").assume("population", PEOPLE, 2030), "extra_migrants", 600, 2021)
    ask(town(study, "on top").assume("net_migrants", 100, 2020, 2025), "extra_migrants", 600, 2021)


def test_an_event_in_a_parent_is_shared_by_population(asked):
    a, b = (asked.component("net_migrants", f"wide/{area}", 2020) for area in "ab")
    assert a + b == pytest.approx(900)
    assert b / a == pytest.approx(2, rel=0.06)


def test_the_others_make_room_under_a_parent_whose_migrants_are_assumed(asked):
    assert [asked.component("net_migrants", area, 2020) for area in ("targeted/a", "targeted/b")] == pytest.approx(
        [600, -600]
    )
    assert "600" in asked.findings("targeted/b")["room_made"]
    assert asked.component("net_migrants", "on top", 2020) == pytest.approx(600)
    for area in ("targeted", "on top"):
        assert not {"assumption_not_met", "what_if_without_room"} & set(asked.findings(area))


def test_assumed_populations_and_births_hold(effect):
    assert effect.population("fixed", 2030) == pytest.approx(0, abs=1e-6)
    assert effect.population("fixed/a", 2030) > 600
    assert effect.component("births", "births", 2025) == pytest.approx(0, abs=1e-6)
    assert effect.component("births", "births/a", 2025) > 0
    assert effect.population("own", 2030) == pytest.approx(0, abs=1e-6)
    assert "extra_migrants adds nobody" in effect.findings("own")["what_if_overridden"]


@case
def homes_and_jobs(study):
    ask(town(study, "homes").add("housing", year=2020, housing_units=8000, households=6000), "new_homes", 100, 2024)
    ask(town(study, "old homes"), "new_homes", 100, 2024, age="65-74")
    ask(town(study, "jobs"), "new_jobs", 500, 2024)
    ask(town(study, "early"), "new_jobs", 500, 2018, 2023)


def test_new_homes_are_filled_at_the_occupancy_of_the_area(asked, planned):
    assert asked.of("homes_and_jobs", "homes_needed", "homes", 2025) == pytest.approx(100, rel=0.02)
    assert 2.4 < asked.component("net_migrants", "homes", 2020) / 75 < 3.2
    assert Effect(planned, "asked_annual").component("net_migrants", "homes", 2024) == pytest.approx(100 * 0.75 * 3)


def test_homes_for_the_old_hold_smaller_households(asked):
    assert asked.component("net_migrants", "old homes", 2020) == pytest.approx(100 * 0.92 / 0.62)


def test_a_share_of_new_jobs_goes_to_newcomers_with_dependants(asked, planned):
    assert asked.component("net_migrants", "jobs", 2020) == pytest.approx(500 * 0.5 * 2)
    assert Effect(planned, "asked_annual").component("net_migrants", "jobs", 2024) == pytest.approx(500 * 0.8 * 2)
    query = "select measure, migrants from added_migrants where scenario = 'asked' and area = 'jobs'"
    assert planned.mapping(query) == pytest.approx({"new_jobs": 500})


def test_the_part_of_an_event_before_the_launch_is_named(asked):
    assert asked.component("net_migrants", "early", 2020) == pytest.approx(300)
    assert "new_jobs of 2018" in asked.findings("early")["what_if_unused"]


@case
def mistaken(study):
    ask(region(study, "mistaken")[2], "net_migrants", 200, 2025, 2030)


def test_net_migrants_that_lower_the_population_point_to_the_events(effect):
    assert effect.population("mistaken/b", 2030) < 0
    assert "extra_migrants" in effect.findings("mistaken/b")["migrants_replaced_by_fewer"]


def test_explain_names_the_migrants_of_a_what_if(planned):
    asked = ["explain", "plant/a", "2030", "--scenario", "asked", "--results", str(planned.path)]
    said = subprocess.run([sys.executable, "-m", "cohortcast", *asked], capture_output=True, text=True, check=True)
    assert re.search(r"by the what-ifs.* \+?2,000\.0", said.stdout)
