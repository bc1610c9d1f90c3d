"""Which records of the past go on into the future."""

import pytest

from rules.cases import Projection, changed, stationary
from tails.places import BIRTHS, DECADE, STEADY, case, migrants, scaled, total, town, yearly

QUIET = dict.fromkeys(DECADE, 0)


@case
def late_records(study):
    yearly(town(study, "late"), "births", dict.fromkeys(range(2020, 2025), 150))


def test_the_latest_records_bind_their_step(default):
    assert default.total("births", "late", 2020) == pytest.approx(5 * 150)
    assert default.results.rows("from findings where scenario = 'default' and code like 'records%'") == []


def test_records_past_data_until_are_warned_of(released):
    assert released.total("births", "late", 2020) > 5 * 160
    assert "births" in released.results.value("select message from findings where code = 'records_unused'")


def test_a_scenario_that_later_counts_score_does_not_see_their_events(places):
    until = places.mapping("select scenario, cast(data_until as varchar) from staging.stg_scenarios")
    assert until["later"] == "2011-07-01"
    assert places.column("select scenario from findings where code = 'records_held_back'") == ["later"]


@case
def flood_year(study):
    migrants(town(study, "flooded", earlier=scaled(STEADY, 1.4)), QUIET | {2013: -0.4 * total(STEADY)})


def test_one_disastrous_year_does_not_recur(default):
    assert default.total("net_migrants", "flooded", 2020) == pytest.approx(0, abs=1)
    assert "2013" in default.findings("flooded")["one_off_set_aside"]


def test_a_setting_keeps_the_disaster(released):
    # The decade's mean, with nothing from the latest two years, damped by a quarter.
    assert released.total("net_migrants", "flooded", 2020) == pytest.approx(-0.4 * total(STEADY) / 2 * 0.6 * 0.75)
    assert "population_collapses" in released.findings("flooded")


@case
def students_away(study):
    term = changed(changed(STEADY, "female", {20: 1500}), "male", {20: 1500})
    town(study, "campus", term, term).count(term, 2005)
    town(study, "empty campus", term, term).count(term, 2005).count(STEADY, 2015)


def test_a_count_that_missed_the_students_does_not_set_their_migration(plain):
    launch, later = (plain.population("empty campus", year)[4] for year in (2020, 2040))
    assert later == pytest.approx(launch, rel=0.02)
    assert "2015" in plain.findings("empty campus")["odd_count_set_aside"]
    assert "odd_count_set_aside" not in plain.findings("campus")


@case
def streams(study):
    # The counts show no net migration, so as many left for the rest of the country as came from abroad.
    migrants(town(study, "gateway"), dict.fromkeys(DECADE, 100), stream="international")
    migrants(town(study, "phantom"), dict.fromkeys(DECADE, 300))


def test_a_missing_stream_is_the_rest_of_the_residual(plain):
    assert plain.total("net_migrants", "gateway", 2020) == pytest.approx(0, abs=10)
    assert "-100" in plain.findings("gateway")["stream_from_residual"]


def test_records_that_the_counts_contradict_are_warned_of_with_both_figures(plain, places):
    assert plain.total("net_migrants", "phantom", 2020) == pytest.approx(1500)
    message = plain.findings("phantom")["migration_contradicts_counts"]
    assert all(part in message for part in ("3,000", " 0", "migration_source"))
    assert Projection(places, "residual").total("net_migrants", "phantom", 2020) == pytest.approx(0, abs=10)


@case
def a_steady_town(study):
    migrants(town(study, "steady"), QUIET)


def test_a_steady_town_stays_as_it_is_and_has_no_warning(plain, places):
    assert plain.population("steady", 2050).sum() == pytest.approx(total(stationary(BIRTHS)), rel=0.01)
    assert places.rows("from findings where area = 'steady' and severity = 'warning' and scenario = 'default'") == []


def test_a_setting_that_cannot_act_is_warned_of_in_its_scenario_alone(places):
    said = places.rows("select scenario, message from findings where code = 'setting_idle' and scenario != 'released'")
    assert [(scenario, message.split(",")[0]) for scenario, message in said] == [
        ("closed", "The setting recent_weight = 0.9 has no effect")
    ]
