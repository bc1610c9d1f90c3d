"""When assumptions apply, which of them wins, and what happens to those that cannot be met."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import CLOSED, SEXES, Area, case, flat, person_years, stationary, survival


def plain(area):
    return area.count(stationary()).life_table().add("births", year=2010, births=1000)


@case
def dated_rates(study):
    plain(Area(study, "unassumed"))
    plain(Area(study, "dates")).assume("net_migration_rate", 0.02, 2015).assume("net_migration_rate", 0.1, 2025)
    spans = plain(Area(study, "spans"))
    spans.assume("net_migration_rate", 0.02, 2010, 2020).assume("net_migration_rate", 0.1, 2030, 2035)


@pytest.mark.parametrize(
    ("area", "expected"), [("dates", [0, 0.04, 0.08, 0.1, 0.1]), ("spans", [0.02, 0.02, 0.04, 0.08, 0.1])]
)
def test_a_step_takes_the_rate_at_its_midpoint(targets, area, expected):
    assert_allclose([targets.migration_rates(area, year)[6] for year in range(2010, 2035, 5)], expected, atol=1e-12)


@case
def levels(study):
    area = plain(Area(study, "levels"))
    for measure, first, last in [("life_expectancy", 70, 90), ("total_fertility", 1.2, 2.8)]:
        area.assume(measure, first, 2010).assume(measure, last, 2030)
    plain(Area(study, "later level")).life_table(1.2, year=1995).assume("life_expectancy", 90, 2030, sex="female")
    both = plain(Area(study, "schedule and level")).assume("total_fertility", 2, 2010)
    both.assume("fertility_rate", 0.05, 2010, age="20-24").assume("fertility_rate", 0.15, 2010, age="25-29")
    plain(Area(study, "general rate")).assume("fertility_rate", 0.06, 2010)
    plain(Area(study, "cohort rate")).assume("cohort_fertility_rate", 0.2, 2010, age="25-29")


def test_levels_are_interpolated_and_hold_after_the_last(closed):
    years = (2010, 2015, 2030, 2050)
    assert [closed.total_fertility("levels", year) for year in years] == pytest.approx([1.2, 1.6, 2.8, 2.8])
    for sex in SEXES:
        assert [closed.life_expectancy("levels", year, sex) for year in years] == pytest.approx([70, 75, 90, 90])


def test_the_step_survives_at_the_life_expectancy_of_its_midpoint(closed):
    ratios = closed.survival("levels", 2015)
    years = 5 * np.cumprod(ratios)
    assert years[:-1].sum() + years[-1] / (1 - ratios[-1]) == pytest.approx(77.5)
    powers = np.log(ratios[CLOSED]) / np.log(survival("female")[CLOSED])
    assert_allclose(powers, powers[0])


def test_life_expectancy_moves_from_the_launch_on_a_straight_line(closed):
    path = [closed.life_expectancy("later level", year) for year in range(2010, 2031, 5)]
    assert path[0] == pytest.approx(person_years("female").sum(), abs=1.5)
    assert_allclose(path, np.linspace(path[0], 90, 5))


def test_total_fertility_scales_an_assumed_schedule_whose_other_ages_have_no_births(closed):
    women = closed.midpoint_women("schedule and level")
    assert closed.total("births", "schedule and level") == pytest.approx(5 * (0.1 * women[1] + 0.3 * women[2]))


def test_a_fertility_rate_without_an_age_is_a_general_rate(closed):
    assert closed.total("births", "general rate") == pytest.approx(0.3 * closed.midpoint_women("general rate").sum())


def test_a_cohort_fertility_rate_follows_the_women_who_reach_that_age(closed):
    women = closed.component("(start_population + end_population) / 2", "cohort rate", sex="female")[5]
    assert closed.total("births", "cohort rate") == pytest.approx(5 * 0.2 * women)


@case
def precedence(study):
    area = plain(Area(study, "specific")).assume("survival_ratio", 0.9, 2010)
    area.assume("survival_ratio", 0.8, 2010, sex="male").assume("survival_ratio", 0.7, 2010, sex="male", age="20-24")
    area.assume("survival_ratio", 1, 2010, sex="female", age="0-4")
    own = plain(Area(study, "own scenario"))
    own.assume("net_migrants", 500, 2010, 2015).assume("net_migrants", 700, 2015, 2020)
    own.assume("net_migrants", -300, 2010, 2015, scenario="targets")
    gross = plain(Area(study, "gross")).assume("out_migration_rate", 0.1, 2010)
    gross.assume("in_migrants", 400, 2010, 2015, sex="male", age="20-24")
    mixed = plain(Area(study, "one cohort")).assume("net_migrants", 1000, 2010, 2015)
    mixed.assume("net_migrants", 600, 2010, 2015, sex="male", age="20-24")


def test_the_most_specific_row_wins_and_beats_the_cap_and_smoothing(wisconsin):
    assert_allclose(wisconsin.survival("specific"), [1, *[0.9] * 18])
    assert_allclose(wisconsin.survival("specific", sex="male"), np.where(np.arange(19) == 4, 0.7, 0.8))


def test_a_scenarios_own_row_replaces_only_the_common_row_that_it_overlaps(wisconsin, targets):
    for projection, expected in [(wisconsin, [500, 700]), (targets, [-300, 700])]:
        assert [projection.total("net_migrants", "own scenario", year) for year in (2010, 2015)] == pytest.approx(
            expected
        )


def test_only_migration_none_beats_an_assumption(closed, rates):
    assert rates.total("net_migrants", "own scenario") == pytest.approx(500)
    for area in ("own scenario", "gross", "spans"):
        assert_allclose(closed.component("net_migrants", area), 0)


def test_gross_flows_are_a_count_in_and_a_rate_out(targets):
    size = targets.component("start_population + births", "gross", sex="male")
    assert_allclose(targets.component("net_migrants", "gross", sex="male"), 400 * (np.arange(19) == 4) - 0.1 * size)


def test_the_other_cohorts_make_up_a_target_around_an_assumed_one(targets):
    assert targets.component("net_migrants", "one cohort", sex="male")[4] == pytest.approx(600)
    assert targets.total("net_migrants", "one cohort") == pytest.approx(1000)


@case
def counts(study):
    plain(Area(study, "long span")).assume("net_migrants", 3000, 2010, 2025)
    plain(Area(study, "one year")).assume("births", 2000, 2011)
    part = plain(Area(study, "two years")).add("migration", year=2009, net_migrants=100)
    part.assume("net_migrants", -500, 2010, 2012)
    plain(Area(study, "deaths")).assume("deaths", 6000, 2010, 2015)
    plain(Area(study, "population")).assume("population", 100_000, 2015)
    quarters = plain(Area(study, "population with quarters")).assume("population", 100_000, 2015)
    quarters.add("group_quarters", year=2010, sex="male", age="20-24", population=900)


def test_a_count_is_spread_over_its_span_and_binds_no_later_date(targets):
    migrants = [targets.total("net_migrants", "long span", year) for year in range(2010, 2030, 5)]
    assert migrants == pytest.approx([1000, 1000, 1000, 0])


def test_the_method_fills_the_part_of_a_step_that_a_count_does_not_name(targets):
    assert targets.total("births", "one year") == pytest.approx(2000 + 0.8 * targets.total("births", "unassumed"))
    assert targets.total("net_migrants", "two years") == pytest.approx(-500 + 3 * 100)


def test_assumed_deaths_scale_all_ages(closed):
    unassumed = closed.component("deaths", "unassumed")
    assert_allclose(closed.component("deaths", "deaths"), unassumed * 6000 / unassumed.sum())


def test_an_assumed_population_scales_the_ends_as_an_adjustment(closed):
    unassumed = closed.population("unassumed", 2015)
    assert_allclose(closed.population("population", 2015), unassumed * 100_000 / unassumed.sum())
    assert closed.total("adjustment", "population") == pytest.approx(100_000 - unassumed.sum())
    assert closed.total("adjustment", "population", 2015) == pytest.approx(0, abs=1e-6)


def test_an_assumed_population_includes_group_quarters(closed):
    assert closed.population("population with quarters", 2015).sum() == pytest.approx(100_000)


@case
def totals_and_parts(study):
    area = plain(Area(study, "total and part"))
    for measure, total, men in [("net_migrants", 1000, 800), ("births", 6000, 3500), ("deaths", 5500, 3000)]:
        area.assume(measure, total, 2010, 2015).assume(measure, men, 2010, 2015, sex="male")
    area.assume("population", 90_000, 2020).assume("population", 7000, 2020, age="0-4")


@pytest.mark.parametrize(("measure", "women"), [("net_migrants", 200), ("births", 2500), ("deaths", 2500)])
def test_a_total_beside_a_count_for_one_sex_leaves_the_rest_to_the_other(targets, measure, women):
    assert targets.total(measure, "total and part", sex="female") == pytest.approx(women)


def test_a_total_beside_a_count_for_one_age_leaves_the_rest_to_the_others(targets):
    population = targets.population("total and part", 2020)
    assert [population[0], population.sum()] == pytest.approx([7000, 90_000])
    assert "assumption_not_met" not in targets.findings("total and part")


@case
def families(study):
    def family(code):
        state = Area(study, code)
        return state, plain(state.child("a")), plain(state.child("b"))

    state, county, _ = family("room")
    state.assume("net_migrants", 1000, 2010, 2015).assume("births", 12_000, 2010, 2015)
    state.assume("population", 170_000, 2015)
    county.assume("net_migrants", 1500, 2010, 2015).assume("births", 4000, 2010, 2015)
    _, county, _ = family("added")
    county.assume("net_migrants", 1500, 2010, 2015)
    state, *counties = family("at odds")
    state.assume("net_migrants", 1000, 2010, 2015)
    for county in counties:
        county.assume("net_migrants", 200, 2010, 2015)


@pytest.mark.parametrize(("measure", "expected"), [("net_migrants", [1500, -500]), ("births", [4000, 8000])])
def test_under_an_assumed_parent_siblings_make_room(wisconsin, targets, measure, expected):
    for projection in (wisconsin, targets):
        assert [projection.total(measure, f"room/{county}") for county in "ab"] == pytest.approx(expected)


def test_a_parents_assumed_population_binds_the_sum_of_its_children(targets):
    assert sum(targets.population(f"room/{county}", 2015).sum() for county in "ab") == pytest.approx(170_000)


def test_a_childs_target_is_added_to_a_parent_whose_own_was_worked_out(wisconsin):
    migrants = [wisconsin.total("net_migrants", area) for area in ("added", "added/a", "added/b")]
    assert migrants == pytest.approx([1500, 1500, 0], abs=1e-6)


def test_targets_at_odds_are_a_finding_and_the_childrens_win(wisconsin):
    assert [wisconsin.total("net_migrants", f"at odds/{county}") for county in "ab"] == pytest.approx([200, 200])
    assert "is 400, not 1,000" in wisconsin.findings("at odds")["assumption_not_met"]


@case
def impossible(study):
    Area(study, "exodus").count(flat(10)).assume("net_migrants", -5000, 2010, 2015)
    small = plain(Area(study, "below quarters")).assume("population", 500, 2015)
    small.add("group_quarters", year=2010, sex="male", age="20-24", population=900)
    plain(Area(study, "out of range")).assume("births", 10, 2000, 2005).assume("population", 10, 2100)


def test_a_loss_beyond_the_population_is_held_at_zero(targets):
    assert targets.population("exodus", 2015).min() == 0
    assert targets.total("adjustment", "exodus") > 5000 - 420 - targets.total("births", "exodus")
    assert "held_at_zero" in targets.findings("exodus")


def test_a_population_below_its_group_quarters_is_a_finding(targets):
    assert targets.population("below quarters", 2015).sum() == pytest.approx(900)
    assert "is 900, not 500" in targets.findings("below quarters")["assumption_not_met"]


def test_counts_outside_the_projection_are_a_finding_and_change_nothing(targets):
    assert "births of 2000, population of 2100" in targets.findings("out of range")["assumption_unused"]
    assert_allclose(targets.population("out of range", 2035), targets.population("unassumed", 2035))
