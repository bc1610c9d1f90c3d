"""Calendar years and single ages through the models: Karup-King, the residual method, and raking one to the other."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import SEXES, changed, closed_at, flat, stationary
from rules.detailed_cases import (
    DetailedProjection,
    Place,
    case,
    grouped,
    in_groups,
    jagged,
    single_person_years,
    together,
)
from support.checks import assert_single_ages_add_up
from support.studies import age_labels

MIDDLE_PANEL = np.array([[64, 152, -16], [8, 224, -32], [-24, 248, -24], [-32, 224, 8], [-16, 152, 64]]) / 1000
LAST_PANEL = np.array([[-16, 112, 104], [-32, 104, 128], [-24, 48, 176], [8, -56, 248], [64, -208, 344]]) / 1000

CAMPUS_AGES = ["15-17", "18-19", "20", "21", "22-24"]
CAMPUS = np.array([600, 1400, 900, 800, 1300])


@case
def five_year_groups(study):
    Place(study, "groups").people(changed(stationary(), "female", {40: 900})).single_life_table()
    Place(study, "spike").people(changed(flat(10), "female", {40: 4990}))
    area = Place(study, "zero ends").people(changed(flat(), "female", {60: -1000}))
    area.assume("population", 0, 2015, sex="female", age="30-34")

    labels = age_labels(5, 100)
    people = {sex: np.r_[counts[:3], CAMPUS, counts[5:]] for sex, counts in flat().items()}
    Place(study, "campus").people(people, labels=[*labels[:3], *CAMPUS_AGES, *labels[5:]])


def women(projection, area, year):
    return projection.population(area, year, "female")


@pytest.mark.parametrize("year", [2011, 2014, 2017])
def test_each_group_grows_at_a_compound_rate_through_its_step(smooth, year):
    start, end = (women(smooth, "groups", year // 5 * 5 + later) for later in (0, 5))
    assert_allclose(in_groups(smooth.ages("groups", year, "female")), start * (end / start) ** (year % 5 / 5))


def test_a_group_moves_from_or_to_zero_on_a_straight_line(smooth):
    groups = in_groups(smooth.ages("zero ends", 2012, "female"))
    assert groups[6] == pytest.approx(600)
    assert groups[12] == pytest.approx(0.4 * women(smooth, "zero ends", 2015)[12])
    assert groups[12] > 300


@pytest.mark.parametrize("year", [2010, 2013, 2020])
@pytest.mark.parametrize("group", [3, 4, 7, 8, 9])
def test_a_group_is_split_by_its_neighbours(smooth, year, group):
    ages = smooth.ages("groups", year, "female")
    assert_allclose(ages[5 * group : 5 * group + 5], MIDDLE_PANEL @ in_groups(ages)[group - 1 : group + 2])


@pytest.mark.parametrize("year", [2010, 2013, 2025])
def test_ages_15_to_24_keep_the_shares_of_the_census(tennessee, year):
    ages = tennessee.ages("campus", year, "male")
    pieces = np.add.reduceat(ages[15:25], [0, 3, 5, 6, 7])
    assert_allclose(pieces / in_groups(ages)[[3, 3, 4, 4, 4]], CAMPUS / [2000, 2000, 3000, 3000, 3000])


def test_ages_80_to_84_are_split_against_a_temporary_group_or_by_the_last_panel(smooth, rough):
    groups, years = women(smooth, "groups", 2015), single_person_years("female")
    temporary = groups[17] * years[85:90].sum() / years[85:].sum()
    assert_allclose(
        smooth.ages("groups", 2015, "female")[80:], [*MIDDLE_PANEL @ [*groups[15:17], temporary], groups[17]]
    )
    assert_allclose(rough.ages("groups", 2015, "female")[80:85], LAST_PANEL @ groups[14:17])


def test_departures_beside_a_much_larger_group_are_scaled_down_to_the_limit(smooth, rough):
    departures = MIDDLE_PANEL @ [10, 10, 5000] - 2
    for projection, limit in [(smooth, 0.75), (rough, 1)]:
        expected = 2 + departures * 2 * limit / abs(departures).max()
        assert_allclose(projection.ages("spike", 2010, "female")[35:40], expected)


TOWN = jagged(500, seed=1)


@case
def single_ages(study):
    area = Place(study, "town").people(TOWN).single_life_table()
    for age, migrants in {"15-19": 500, "20-24": -250, "45-49": 100}.items():
        area.assume("net_migrants", migrants, 2010, 2015, sex="female", age=age, subgroup="major")

    people = {sex: np.r_[counts[:70], in_groups(counts[70:])] for sex, counts in TOWN.items()}
    Place(study, "single to 70").people(people, labels=[*age_labels(1, 70)[:-1], *age_labels(5, 100)[14:]])


def expected_women(base, ages, years):
    """The survivors of those at `ages` in `base`."""
    table = single_person_years("female")
    return base[ages] * table[ages + years] / table[ages]


def yearly_residual(projection, base, age_reached, year):
    """A twenty-fifth of what the published group has beyond its survivors."""
    survivors = expected_women(base, np.arange(age_reached - 5, age_reached), 5)
    return (women(projection, "town", year)[age_reached // 5] - survivors.sum()) / 25


def test_an_area_launched_in_single_ages_keeps_them(smooth):
    assert_allclose(smooth.ages("town", 2010, "female"), [*TOWN["female"][:85], TOWN["female"][85:].sum()])


def test_single_ages_that_end_in_groups_are_kept_as_far_as_they_go(smooth):
    ages = smooth.ages("single to 70", 2010, "female")
    assert_allclose(ages[:70], TOWN["female"][:70])
    assert_allclose(in_groups(ages), closed_at(in_groups(TOWN["female"]), 85))


@pytest.mark.parametrize(("start", "years"), [(2010, 1), (2010, 3), (2010, 5), (2015, 2)])
def test_a_cohort_is_its_survivors_and_its_accumulated_residual(rough, start, years):
    base, ages = rough.ages("town", start, "female"), np.arange(40, 45)
    expected = expected_women(base, ages, years) + years * yearly_residual(rough, base, 45, start + 5)
    assert_allclose(rough.ages("town", start + years, "female")[ages + years], expected)


def test_the_college_adjustment_can_be_switched_off(smooth, rough):
    teens, twenties = (yearly_residual(rough, TOWN["female"], age, 2015) for age in (15, 20))
    survivors = expected_women(TOWN["female"], 15, 5)
    assert teens > 15 > -5 > twenties
    assert smooth.ages("town", 2015, "female")[20] == pytest.approx(survivors + 4 * teens + twenties)
    assert rough.ages("town", 2015, "female")[20] == pytest.approx(survivors + 5 * twenties)


def test_the_tennessee_method_splits_even_an_area_with_single_ages(tennessee):
    assert_allclose(tennessee.ages("town", 2015, "female")[45:50], MIDDLE_PANEL @ women(tennessee, "town", 2015)[8:11])


A, B, C, D = (jagged(size, seed) for seed, size in enumerate([300, 700, 400, 200], start=2))


@case
def leaders(study):
    """Each tree has a twin with the same people in one area, whose residual series is the leader's."""
    first = len(study.tables["areas"])
    state = Place(study, "led").people(together(A, B)).single_life_table()
    for name, people in {"a": A, "b": B}.items():
        state.child(name).people(grouped(people))
        Place(study, f"unled {name}").people(grouped(people)).single_life_table()
    Place(study, "a and b").people(together(A, B)).single_life_table()

    state = Place(study, "nested").people(together(A, B, C, D)).single_life_table()
    region = state.child("region").people(together(A, B))
    region.child("a").people(grouped(A))
    region.child("b").people(B)
    state.child("c").people(grouped(C))
    state.child("d").people(D)
    Place(study, "a to d").people(together(A, B, C, D)).single_life_table()
    Place(study, "d alone").people(D).single_life_table()

    state = Place(study, "no leader").single_life_table()
    state.child("a").people(grouped(A))
    state.child("d").people(D)

    # With one fertility rate, a twin has the births of its parts.
    for row in study.tables["areas"][first:]:
        study.add("assumptions", area=row["area"], year=2010, measure="fertility_rate", age="15-44", value=0.06)


@pytest.mark.parametrize("year", [2010, 2012, 2015, 2018])
@pytest.mark.parametrize(
    ("area", "twin"),
    [
        ("led", "a and b"),
        ("nested", "a to d"),
        ("nested/region", "a and b"),
        ("nested/d", "d alone"),
        ("no leader/a", "unled a"),
        ("no leader/d", "d alone"),
    ],
)
def test_areas_add_up_to_the_residual_series_of_each_leader(smooth, rough, area, twin, year):
    assert_allclose(rough.ages(area, year), rough.ages(twin, year), rtol=1e-6)
    # Each series within a leader is smoothed by a factor of its own.
    assert_allclose(smooth.ages(area, year), smooth.ages(twin, year), rtol=1e-5)


@pytest.mark.parametrize(("area", "people"), [("nested/region/a", A), ("nested/c", C)])
def test_the_one_area_without_single_ages_gets_what_the_others_leave(smooth, area, people):
    assert_allclose(smooth.ages(area, 2010, "male")[:85], people["male"][:85])


def test_between_steps_each_age_is_scaled_to_the_leader(rough):
    own = [rough.ages(f"unled {name}", 2012, "male") for name in "ab"]
    assert_allclose(rough.ages("led/a", 2012, "male"), own[0] * rough.ages("a and b", 2012, "male") / sum(own))


def test_in_step_years_the_raking_keeps_each_areas_groups(rough):
    table = np.array([rough.ages(f"unled {name}", 2015, "male")[40:45] for name in "ab"])
    groups, ages = table.sum(axis=1, keepdims=True), rough.ages("a and b", 2015, "male")[40:45]
    for _ in range(100):
        table *= ages / table.sum(axis=0)
        table *= groups / table.sum(axis=1, keepdims=True)
    assert_allclose([rough.ages(f"led/{name}", 2015, "male")[40:45] for name in "ab"], table)


def test_the_years_run_from_the_launch_to_the_year_asked_for_or_the_horizon(detailed):
    years = detailed.mapping(
        "select scenario, list(distinct year order by year) from population_single_year group by 1"
    )
    last = {
        "tennessee": 2030,
        "smooth": 2025,
        "rough": 2018,
        "launch only": 2010,
        "past the horizon": 2030,
        "annual": 2013,
    }
    assert years == {scenario: list(range(2010, year + 1)) for scenario, year in last.items()}


def test_only_a_residual_series_past_15_years_is_warned_of(detailed):
    warnings = detailed.mapping("""
        select scenario, area, message from findings
        where code = 'single_years_far' and severity = 'warning' and area in ('town', 'groups', 'led', 'led/a')
    """)
    assert set(warnings) == {("past the horizon", "town"), ("past the horizon", "led")}
    assert "20 years" in warnings["past the horizon", "town"]


def test_with_one_year_steps_the_single_ages_are_the_projection(detailed):
    columns = "area, year, subgroup, sex, {}, population, population_rounded"
    query = f"select {columns} from {{}} where scenario = 'annual' and year <= 2013 order by all"
    assert detailed.rows(query.format("age", "population_single_year")) == detailed.rows(
        query.format("age_from", "population")
    )
    ages = np.arange(30, 60)
    survivors = DetailedProjection(detailed, "annual").ages("d alone", 2013, "female")[ages + 3]
    assert_allclose(survivors, expected_women(D["female"], ages, 3), rtol=1e-6)


FEW = dict.fromkeys(SEXES, np.resize([4.0, 0, 1], 21))
STEEP = dict.fromkeys(SEXES, np.r_[np.zeros(14), 1071, 164, 5, 0.4, 0, 0, 0])


def scattered(seed):
    generator = np.random.default_rng(seed)
    return {sex: generator.poisson(0.4, 101).astype(float) for sex in SEXES}


@case
def sparse(study):
    people = [scattered(seed) for seed in range(8)]
    alone = Place(study, "sparse")
    led = Place(study, "sparse led").people(together(*people[:4]), minor=together(*people[4:]), overlap=people[0])
    for state in (alone, led):
        state.child("few").people(FEW, minor=STEEP, overlap=FEW).people(STEEP, 2000, minor=FEW)
        state.child("steep").people(STEEP, minor=FEW)
        state.child("empty").people(flat(0))
        state.child("singles").people(people[0], minor=people[4]).people(people[1], 2000, minor=people[5])
    state = Place(study, "sparse counties").people(together(*people[:4]), minor=together(*people[4:]))
    for number in range(4):
        state.child(number).people(grouped(people[number]), minor=grouped(people[number + 4]))

    state = Place(study, "lopsided").people(A).single_life_table()
    state.child("all").people(A).single_life_table(level=1.5)
    state.child("empty").people(flat(0))
    Place(study, "empty").people(flat(0))


def test_single_ages_add_up_to_their_groups_and_none_is_negative(detailed):
    assert_single_ages_add_up(detailed, years=5, where="scenario != 'annual'")


def test_every_area_has_every_age_in_every_year(detailed):
    cells = detailed.column("select count(*) from population_single_year group by scenario, year")
    assert set(cells) == {detailed.value("select count(distinct area) from population") * 2 * 2 * 86}


def test_rounded_totals_stay_within_one_person_between_steps(detailed):
    gap = detailed.value("""
        select max(gap) from (
            select abs(sum(population - population_rounded)) as gap from population_single_year
            group by scenario, year, rollup (area, subgroup, sex) having grouping(area) = 0
        )
    """)
    assert gap < 1


def test_a_sparse_launch_keeps_its_groups(smooth):
    assert_allclose(in_groups(smooth.ages("sparse/few", 2010, "male", "major")), closed_at(FEW["male"], 85))
    assert_allclose(in_groups(smooth.ages("sparse led/steep", 2010, "male", "major"))[14:], [1071, 164, 5, 0.4])


@pytest.mark.parametrize(
    ("area", "subgroup"),
    [("empty", None), ("sparse/empty", None), ("sparse led/empty", None), ("lopsided/empty", None), ("led/a", "minor")],
)
def test_an_empty_area_or_subgroup_stays_empty(smooth, area, subgroup):
    assert max(smooth.ages(area, year, subgroup=subgroup).max() for year in range(2010, 2026)) == 0
