"""How the study tables are read: ages, windows, totals, parents, corrections and group quarters."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import (
    AGES,
    CLOSED,
    SEXES,
    Area,
    between,
    case,
    changed,
    closed_at,
    flat,
    reference,
    stationary,
    survival,
)

BIRTHS = np.array([20, 80, 110, 100, 40, 10])


def total_fertility(births, women=1000):
    return pytest.approx(5 * np.sum(births / women))


@case
def ages(study):
    fine = Area(study, "01001")
    for sex in SEXES:
        for age, count in {"0-14": 900, "15-17": 300, "18-19": 150, "20": 70, "21": 80, "22-24": 200}.items():
            fine.add("population", year=2010, sex=sex, age=age, population=count)
        fine.add("population", year=2010, sex=sex, age="25+", population=4000)

    state = Area(study, "ages").count(stationary())
    state.child("85+").count(flat(100), open_age=85)
    wide = state.child("wide")
    for sex in SEXES:
        for age, count in {"0-64": 6500, "65+": 700}.items():
            wide.add("population", year=2010, sex=sex, age=age, population=count)
    state.child("total").add("population", year=2010, population=5000)
    Area(study, "older pattern").count(stationary(), 2000).count(flat(100), open_age=85)


def test_finer_ages_are_summed_and_codes_stay_text(closed):
    assert_allclose(closed.population("01001", sex="male")[3:5], [450, 350])


def test_the_state_is_open_at_100_and_its_counties_at_90(results):
    query = "select distinct age_from from {} where scenario = 'wisconsin' and age_to is null"
    assert results.column(query.format("preliminary_population")) == [100]
    assert results.column(query.format("population")) == [90]
    assert results.column(query.format("parent_population")) == [90]


@pytest.mark.parametrize("sex", SEXES)
@pytest.mark.parametrize("area", ["ages/85+", "older pattern"])
def test_the_open_age_is_split_by_the_nearest_finer_count(closed, area, sex):
    pattern = closed_at(stationary()[sex], 90)[17:]
    assert_allclose(closed.population(area, sex=sex)[17:], 400 * pattern / pattern.sum())
    assert "85+" in closed.findings(area)["ages_split"]


def test_wide_ages_are_split_as_the_parents(closed):
    pattern = closed_at(stationary()["male"], 90)
    young, old = pattern[:13], pattern[13:]
    assert_allclose(
        closed.population("ages/wide", sex="male"), np.r_[6500 * young / young.sum(), 700 * old / old.sum()]
    )


def test_without_a_finer_count_the_model_life_table_splits_the_ages(closed):
    old = closed.population("01001", sex="female")[5:]
    assert old.sum() == pytest.approx(4000)
    assert np.all(np.diff(old[:-1]) < 0)
    assert "25+" in closed.findings("01001")["ages_split"]


@pytest.mark.parametrize("sex", SEXES)
def test_a_bare_total_takes_the_ages_and_sexes_of_the_parent(closed, sex):
    state = stationary()
    expected = 5000 * closed_at(state[sex], 90) / sum(counts.sum() for counts in state.values())
    assert_allclose(closed.population("ages/total", sex=sex), expected)
    assert {"ages_split", "groups_split"} <= set(closed.findings("ages/total"))


@case
def windows(study):
    years = Area(study, "calendar years").count(flat())
    for year, factor in {2008: 9, 2009: 2, 2010: 1}.items():
        years.births_by_age(factor * BIRTHS, year=year)
    dates = Area(study, "dated periods").count(flat())
    dates.births_by_age(2 * BIRTHS, period_start="2008-01-01", period_end="2010-01-01")
    dates.births_by_age(BIRTHS, period_start="2010-01-01", period_end="2010-07-01")
    dates.births_by_age(3 * BIRTHS, period_start="2010-07-01", period_end="2011-07-01")
    Area(study, "part of a window").count(flat()).births_by_age(BIRTHS, year=2009)


def test_the_year_around_april_is_a_quarter_of_one_year_and_three_quarters_of_the_next(closed):
    assert closed.total_fertility("calendar years") == total_fertility(2 * BIRTHS / 4 + BIRTHS * 3 / 4)
    assert "events_extended" not in closed.findings("calendar years")


def test_periods_of_any_length_are_cut_by_overlap(closed):
    assert closed.total_fertility("dated periods") == total_fertility(2 * BIRTHS / 8 + BIRTHS + 3 * BIRTHS / 4)


def test_a_partly_covered_window_takes_the_yearly_rate_of_that_part(closed):
    assert closed.total_fertility("part of a window") == total_fertility(BIRTHS)
    assert "births" in closed.findings("part of a window")["events_extended"]


@case
def totals_beside_breakdowns(study):
    Area(study, "counted total").count(flat()).add("population", year=2010, population=84_000)
    by_sex = Area(study, "counted by sex").count(flat())
    by_sex.add("population", year=2010, sex="female", population=42_000)
    by_sex.add("population", year=2010, sex="male", population=10_500)
    Area(study, "births total").count(flat()).births_by_age(BIRTHS, year=2010).add("births", year=2010, births=450)
    Area(study, "one mother age").count(flat()).add("births", year=2010, mother_age="25-29", births=300)
    babies = Area(study, "births by sex").count(flat())
    for sex in SEXES:
        babies.births_by_age(BIRTHS / 2, year=2010, sex=sex)


def test_a_population_total_gives_the_level_of_its_breakdown(closed):
    assert_allclose(closed.population("counted total", sex="male")[CLOSED], 2000)
    assert_allclose(closed.population("counted by sex", sex="female")[CLOSED], 2000)
    assert_allclose(closed.population("counted by sex", sex="male")[CLOSED], 500)


def test_a_total_of_births_gives_the_level_and_mothers_ages_the_shape(closed):
    scaled = BIRTHS * 450 / BIRTHS.sum()
    assert closed.total_fertility("births total") == total_fertility(scaled)
    assert closed.total("births", "births total") == pytest.approx(
        5 * scaled / 1000 @ closed.midpoint_women("births total")
    )


def test_an_age_missing_from_a_breakdown_has_no_events(closed):
    assert closed.total("births", "one mother age") == pytest.approx(1.5 * closed.midpoint_women("one mother age")[2])


def test_births_of_boys_and_girls_are_added(closed):
    assert closed.total_fertility("births by sex") == total_fertility(BIRTHS)


@case
def parents(study):
    own = Area(study, "own rows").count(flat(2500)).births_by_age(3 * BIRTHS, year=2010)
    summed = Area(study, "summed")
    mixed = Area(study, "own in 2009").births_by_age(6 * BIRTHS, year=2009)
    for parent in (own, summed, mixed):
        for name in "ab":
            parent.child(name).count(flat()).births_by_age(BIRTHS, year=2009).births_by_age(BIRTHS, year=2010)
    reference(study, "lender").count(flat(9000)).births_by_age(18 * BIRTHS, year=2010).child("state").count(flat())


def test_a_parents_own_rows_are_not_added_to_its_childrens(closed):
    assert_allclose(closed.population("own rows", sex="male"), 2500)
    assert "21,000" in closed.findings("own rows")["parent_differs"]


def test_a_parent_without_rows_is_the_sum_of_its_children(closed):
    assert_allclose(closed.population("summed", sex="male"), 2000)
    assert closed.total_fertility("summed") == total_fertility(2 * BIRTHS, women=2000)
    assert "parent_differs" not in closed.findings("summed")


def test_a_parent_is_the_sum_of_its_children_at_the_dates_that_it_lacks(closed):
    assert closed.total_fertility("own rows") == total_fertility(2 * BIRTHS / 4 + 3 * BIRTHS * 3 / 4, women=2500)
    assert closed.total_fertility("own in 2009") == total_fertility(6 * BIRTHS / 4 + 2 * BIRTHS * 3 / 4, women=2000)


def test_the_published_parent_is_the_sum_of_its_children(results, wisconsin):
    published = results.column(
        """select sum(population) from parent_population
        where scenario = 'wisconsin' and area = 'own rows' and year = 2030 group by age_from order by age_from"""
    )
    assert_allclose(published, wisconsin.population("own rows/a", 2030) + wisconsin.population("own rows/b", 2030))


def test_a_reference_lends_its_rates_and_is_not_projected(results, closed):
    assert closed.total_fertility("lender/state") == total_fertility(18 * BIRTHS, women=9000)
    assert "lender" in closed.findings("lender/state")["births_borrowed"]
    for table in ("population", "parent_population", "preliminary_population", "indicators"):
        assert results.value(f"select count(*) from {table} where area = 'lender'") == 0


@case
def late_data(study):
    late = Area(study, "late").count(flat()).life_table(level=2, year=2011)
    late.births_by_age(BIRTHS, period_start="2009-04-01", period_end="2010-04-01")
    late.births_by_age(2 * 1.75 * BIRTHS, period_start="2010-04-01", period_end="2012-01-01")
    Area(study, "late but projected").count(flat()).life_table(level=2, year=2011, is_projected="yes")
    Area(study, "counted later").count(flat()).count(flat(5000), 2015)
    Area(study, "not counted later").count(flat())


def test_events_count_only_if_their_period_has_ended_by_data_until(closed, other_rules):
    assert closed.total_fertility("late") == total_fertility(BIRTHS)
    assert other_rules.total_fertility("late") == total_fertility(1.5 * BIRTHS)


def test_life_tables_count_until_data_until_unless_projected(closed, other_rules):
    assert "model_life_table" in closed.findings("late")
    assert_allclose(closed.survival("late"), closed.survival("not counted later"))
    assert_allclose(other_rules.survival("late")[CLOSED], survival("female", 2)[CLOSED])
    assert_allclose(closed.survival("late but projected")[CLOSED], survival("female", 2)[CLOSED])


def test_a_count_after_the_launch_changes_nothing(wisconsin):
    assert_allclose(wisconsin.population("counted later", 2015), wisconsin.population("not counted later", 2015))


def still(study, code, people_2000=None, people_2010=None):
    """An area that has no migrants if its counts are stationary."""
    area = Area(study, code).life_table().add("births", births=10_000, **between(2000, 2010))
    return area.count(people_2000 or stationary(), 2000).count(people_2010 or stationary(), 2010)


@case
def corrections(study):
    overcount = changed(stationary(), "male", {20: 500})
    still(study, "uncorrected", people_2000=overcount)
    still(study, "corrected", people_2000=overcount).add("adjustments", year=2000, sex="male", age="20-24", change=-500)
    still(study, "corrected launch", people_2010=overcount).add(
        "adjustments", year=2010, sex="male", age="20-24", change=-500
    )
    for code, level in {"corrected total": {}, "corrected by sex": {"sex": "male"}}.items():
        area = still(study, code, people_2000=changed(stationary(), "male", {20: 200, 25: 600}))
        area.add("adjustments", year=2000, sex="male", age="20-24", change=-100)
        area.add("adjustments", year=2000, sex="male", age="25-29", change=-300)
        area.add("adjustments", year=2000, change=-800, **level)
    both = still(
        study,
        "two corrections",
        people_2000=changed(stationary(), "male", {20: 500}) | {"female": 1.1 * stationary()["female"]},
    )
    both.add("adjustments", year=2000, sex="male", age="20-24", change=-500)
    both.add("adjustments", year=2000, sex="female", change=-0.1 * stationary()["female"].sum())
    Area(study, "undercount").count(flat()).births_by_age(BIRTHS, year=2010).add("adjustments", year=2010, change=4200)
    Area(study, "overcorrected").count(flat()).add("adjustments", year=2010, sex="male", age="20-24", change=-2000)


@pytest.mark.parametrize(
    "area", ["corrected", "corrected launch", "corrected total", "corrected by sex", "two corrections"]
)
def test_a_corrected_miscount_is_not_taken_for_migration(rates, area):
    assert rates.migration_rates("uncorrected", sex="male").min() < -0.05
    for sex in SEXES:
        assert_allclose(rates.migration_rates(area, sex=sex), 0, atol=1e-6)


def test_a_correction_never_changes_the_published_count(rates):
    assert rates.population("corrected launch", sex="male")[4] == pytest.approx(stationary()["male"][4] + 500)
    assert rates.population("undercount").sum() == pytest.approx(42_000)


def test_a_correction_without_ages_is_spread_over_all(closed):
    assert closed.total_fertility("undercount") == total_fertility(BIRTHS, women=1100)


def test_a_correction_beyond_the_count_is_a_finding(closed):
    assert "2010" in closed.findings("overcorrected")["correction_floored"]


@case
def group_quarters(study):
    inmates = {"sex": "male", "age": AGES[5]}
    with_prison = changed(stationary(), "male", {25: 800})
    still(study, "no prison")
    still(study, "old prison", with_prison, with_prison).add("group_quarters", year=2010, population=800, **inmates)
    still(study, "new prison", people_2010=with_prison).add(
        "group_quarters", year=2010, facility="jail", opened=2004, population=800, **inmates
    )
    grown = still(study, "grown prison", changed(stationary(), "male", {25: 300}), with_prison)
    for year, size in {2000: 300, 2008: 800, 2012: 5000}.items():
        grown.add("group_quarters", year=year, population=size, **inmates)

    plans = still(study, "plans", with_prison, with_prison)
    plans.add("group_quarters", year=2010, facility="old", population=800, **inmates)
    plans.add("group_quarters", year=2017, facility="new", population=300, is_projected="yes", **inmates)
    plans.add("group_quarters", year=2025, facility="old", population=0, is_projected="yes", **inmates)

    college = Area(study, "college").births_by_age(BIRTHS, year=2010)
    town = college.child("town").count(changed(flat(), "female", {20: 4000}))
    town.add("group_quarters", year=2010, sex="female", age="20-24", population=4000)
    Area(study, "overfull").count(flat()).add("group_quarters", year=2010, population=1500, **inmates)


@pytest.mark.parametrize("area", ["old prison", "new prison", "grown prison"])
def test_group_quarters_neither_age_nor_count_as_migrants(rates, closed, area):
    assert_allclose(rates.migration_rates(area, sex="male"), 0, atol=1e-6)
    inmates = closed.population(area, 2030, "male") - closed.population("no prison", 2030, "male")
    assert_allclose(inmates, 800 * (np.arange(19) == 5), atol=1e-6)


def test_the_cohorts_that_pass_through_group_quarters_show_it_as_an_adjustment(closed):
    assert_allclose(closed.component("adjustment", "old prison", sex="male")[4:8], [0, 800, -800, 0], atol=1e-6)


@pytest.mark.parametrize(("year", "inmates"), [(2015, 800), (2020, 1100), (2025, 300), (2040, 300)])
def test_plans_open_and_close_facilities(closed, year, inmates):
    assert (closed.population("plans", year) - closed.population("no prison", year)).sum() == pytest.approx(inmates)


def test_a_childs_group_quarters_are_left_out_of_its_parents_fertility(closed):
    assert closed.total_fertility("college") == total_fertility(BIRTHS)
    households = closed.midpoint_women("college") - [0, 4000, 0, 0, 0, 0]
    assert closed.total("births", "college") == pytest.approx(5 * BIRTHS / 1000 @ households)


def test_group_quarters_beyond_the_count_are_left_out(closed):
    assert closed.population("overfull", sex="male")[5] == pytest.approx(1000)
    assert closed.population("overfull", 2015, "male")[6] == pytest.approx(0)
    assert "500" in closed.findings("overfull")["group_quarters_capped"]
