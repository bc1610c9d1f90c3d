"""Residual migration, its rates over a step, and the targets that they are fitted to."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import SEXES, SHARE_OF_BIRTHS, Area, between, case, closed_at, plus_minus, stationary

COLLEGE = np.array([1, 1, 1, 1.6, 2.5, 0.6, 0.45, 0.9, *[1] * 13])


def with_ratios(area, ratios):
    """The area's cohorts end the decade at `ratios` times their expected size."""
    area.life_table().count(stationary(), 2000).add("births", births=10_000, **between(2000, 2010))
    return area.count({sex: ratios * counts for sex, counts in stationary().items()})


def with_migrants(area, decades):
    """Deaths equal births in each sex, so the area grows by its net migrants, half of them of each sex."""
    people = stationary()
    area.count(people, min(decades))
    for year, migrants in decades.items():
        people = {sex: counts * (1 + migrants / 2 / counts.sum()) for sex, counts in people.items()}
        area.count(people, year + 10).add("births", births=10_000, **between(year, year + 10))
        for sex in SEXES:
            area.add("deaths", sex=sex, deaths=10_000 * SHARE_OF_BIRTHS[sex], **between(year, year + 10))
    return area


@case
def ten_year_rates(study):
    with_ratios(Area(study, "even gain"), 1.21)
    with_ratios(Area(study, "campus"), COLLEGE)
    state = with_ratios(Area(study, "lent rates"), 0.81)
    state.child("new county").count(stationary())
    Area(study, "no past").count(stationary())


@pytest.mark.parametrize("sex", SEXES)
def test_an_equal_ten_year_rate_gives_its_square_root_at_every_age(rates, plain_rates, sex):
    for projection in (rates, plain_rates):
        assert_allclose(projection.migration_rates("even gain", sex=sex), 0.1)


def test_the_plain_conversion_is_the_geometric_mean_of_adjacent_cohorts(plain_rates):
    expected = (COLLEGE[2:17] * COLLEGE[3:18]) ** 0.25 - 1
    assert_allclose(plain_rates.migration_rates("campus")[2:17], expected, atol=1e-9)


def test_the_refit_gives_back_the_ten_year_peak_that_the_plain_form_flattens(rates, plain_rates):
    refit, plain = (1 + projection.migration_rates("campus") for projection in (rates, plain_rates))
    assert_allclose(refit[1:17] * refit[2:18], COLLEGE[2:18], rtol=0.04)
    assert plain[3] * plain[4] < 0.75 * COLLEGE[4]


def test_an_area_with_one_count_borrows_its_parents_rates(rates):
    assert_allclose(rates.migration_rates("lent rates/new county"), -0.1)
    assert "lent rates" in rates.findings("lent rates/new county")["migration_borrowed"]


def test_an_area_with_no_past_has_no_migrants(targets):
    assert_allclose(targets.component("net_migrants", "no past"), 0)
    assert "no_migration_history" in targets.findings("no past")


def test_migration_none_closes_the_population(results):
    assert results.value("select max(abs(net_migrants)) from components where scenario = 'closed'") == 0


@case
def residuals(study):
    area = with_ratios(Area(study, "residual"), COLLEGE)
    for sex in SEXES:
        for age, deaths in {"0-29": 300, "30-34": 40, "35-89": 3000, "90+": 1500}.items():
            area.add("deaths", sex=sex, cohort_age=age, deaths=deaths, **between(2000, 2010))


def test_the_residual_is_the_end_less_the_start_and_births_plus_deaths(results, targets):
    men = stationary()["male"]
    cohort = results.value(
        """select net_migrants from base.history_cohorts
        where scenario = 'targets' and area = 'residual' and sex = 'male' and age_from = 30"""
    )
    assert cohort == pytest.approx(COLLEGE[6] * men[6] - (men[4] - 40))
    decade = (COLLEGE * men).sum() - (men.sum() + 10_000 * SHARE_OF_BIRTHS["male"] - 4840)
    assert targets.total("net_migrants", "residual", sex="male") == pytest.approx(decade / 2)


PAST = {
    "a": {1980: 600, 1990: 6000, 2000: 4000},
    "b": {1980: 0, 1990: 3000, 2000: 2000},
    "c": {1980: -9000, 1990: 1000, 2000: -1600},
}
RECORDED = {"a": 3000, "b": -1000, "c": -2000}
STATE_TARGET = sum(past[1980] + 2 * past[1990] + 3 * past[2000] for past in PAST.values()) / 6 / 2


def step_migrants(decade):
    return np.array([past[decade] / 2 for past in PAST.values()])


def county_migrants(projection, year):
    return np.array([projection.total("net_migrants", f"sharing/{name}", year) for name in PAST])


@case
def shared_targets(study):
    state = Area(study, "sharing")
    for name, decades in PAST.items():
        county = with_migrants(state.child(name), decades)
        for stream, share in {"domestic": 1.5, "international": -0.5}.items():
            county.add("migration", stream=stream, net_migrants=share * RECORDED[name], **between(2005, 2010))
    study.add("target_sharing", scenario="targets", year=2015, past_year=1990, past_year_to=2000)
    study.add("target_sharing", scenario="targets", year=2020, past_year=2005, past_year_to=2010)
    study.add("target_sharing", scenario="targets", year=2025, year_to=2035, rule="hold_losses")
    study.add("target_sharing", scenario="wisconsin", year=2025, past_year=1950, past_year_to=1960)

    flows = Area(study, "flows").count(stationary())
    flows.add("migration", year=2008, in_migrants=900, out_migrants=700)
    flows.add("migration", year=2009, in_migrants=800, out_migrants=700)
    with_migrants(Area(study, "emptying"), {2000: -40_000})


def test_the_states_target_weighs_three_decades_by_recency(targets):
    for year in (2010, 2030):
        assert targets.total("net_migrants", "sharing", year) == pytest.approx(STATE_TARGET)


def test_decades_can_weigh_equally(other_rules):
    expected = sum(step_migrants(decade).sum() for decade in (1980, 1990, 2000)) / 3
    assert other_rules.total("net_migrants", "sharing") == pytest.approx(expected)


def test_with_one_count_the_target_is_the_recorded_average(targets):
    assert targets.total("net_migrants", "flows") == pytest.approx(5 * 150)


@pytest.mark.parametrize(("year", "decade"), [(2010, 2000), (2015, 1990)])
def test_counties_share_the_target_by_plus_minus_from_the_last_decade_or_a_chosen_one(targets, year, decade):
    assert_allclose(county_migrants(targets, year), plus_minus(step_migrants(decade), STATE_TARGET))


def test_a_period_within_a_decade_shares_by_recorded_migration(targets):
    # Each sex is shared by itself, and the counties' sexes are not quite in the same proportion.
    assert_allclose(county_migrants(targets, 2020), plus_minus(list(RECORDED.values()), STATE_TARGET), atol=5)


@pytest.mark.parametrize("year", [2025, 2030])
def test_losing_counties_can_be_held(targets, year):
    past = step_migrants(2000)
    gains = past[:2] * (STATE_TARGET - past[2]) / past[:2].sum()
    assert_allclose(county_migrants(targets, year), [*gains, past[2]])


def test_a_chosen_period_without_data_is_a_finding(wisconsin):
    assert "1950-1960" in wisconsin.findings("sharing/a")["sharing_period_empty"]


@pytest.mark.parametrize("sex", SEXES)
def test_the_state_is_fitted_by_two_k(rates, targets, sex):
    # The babies are left out, as their number depends on the migrant women.
    before, after = (each.component("net_migrants", "sharing", sex=sex)[1:] for each in (rates, targets))
    assert before.min() < 0 < before.max()
    assert abs(after.sum() - before.sum()) > 10
    assert_allclose(after, plus_minus(before, after.sum()))


@pytest.mark.parametrize("sex", SEXES)
def test_a_county_is_fitted_by_one_k(rates, targets, sex):
    added = (targets.migration_rates("sharing/a", sex=sex) - rates.migration_rates("sharing/a", sex=sex))[1:]
    assert abs(added[0]) > 1e-4
    assert_allclose(added, added[0])


@pytest.mark.parametrize("sex", SEXES)
def test_county_migrants_are_controlled_to_the_states_by_age_and_sex(wisconsin, sex):
    counties = sum(wisconsin.component("net_migrants", f"sharing/{name}", 2015, sex) for name in PAST)
    assert_allclose(counties, closed_at(wisconsin.component("net_migrants", "sharing", 2015, sex), 90))


def test_a_worked_out_loss_is_limited(targets):
    assert targets.total("net_migrants", "emptying") == pytest.approx(
        -0.15 * targets.survivors("emptying", sex=None).sum(), rel=0.03
    )
    assert "2010" in targets.findings("emptying")["loss_limited"]
