"""Awkward but real places, under every method: each must build, make sense and say what was done about it."""

import numpy as np
import pandas as pd
import pytest

from cohortcast.study.project import project_dir
from support.studies import Study, age_labels

AGES = age_labels(5, 85)
SEXES = ("female", "male")
DEFINITIONS = pd.read_csv(project_dir() / "seeds/reference/setting_definitions.csv", index_col="setting")
METHODS = DEFINITIONS.loc["method", "choices"].split()
# A population that neither grows nor shrinks: flat to 50, and thinning out after.
USUAL = np.array([1.0] * 10 + [0.97, 0.94, 0.9, 0.84, 0.76, 0.64, 0.48, 0.45])
CAMPUS = USUAL + np.eye(18)[3] * 1.5 + np.eye(18)[4] * 4

pytestmark = pytest.mark.parametrize("method", METHODS)


def add_count(study, area, year, people, sexes=SEXES):
    for sex in SEXES:
        for age, count in zip(AGES, people, strict=True):
            study.add("population", area=area, year=year, sex=sex, age=age, population=count if sex in sexes else 0)


def add_place(study, area, before, after, parent="state", sexes=SEXES):
    study.add("areas", area=area, parent=parent)
    for year, people in ((2010, before), (2020, after)):
        if people is not None:
            add_count(study, area, year, people, sexes)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = Study()
    study.set(launch_year=2020, horizon_year=2070, single_years_until=2022)
    for method in METHODS:
        study.set(method, method=method)
    study.add("areas", area="state")
    add_place(study, "city", 20_000 * USUAL, 21_000 * USUAL)
    add_place(study, "suburb", 5000 * USUAL, 5600 * USUAL)
    add_place(study, "boom", 40 * USUAL, 100 * USUAL)
    add_place(study, "campus", 1000 * CAMPUS, 1000 * CAMPUS)
    add_place(study, "new", None, 200 * USUAL)
    add_place(study, "from nothing", 0 * USUAL, 50 * USUAL)
    add_place(study, "emptied", 50 * USUAL, 0 * USUAL)
    add_place(study, "halved", 400 * USUAL, 200 * USUAL)
    add_place(study, "monastery", 10 * USUAL * (np.arange(18) > 3), 9 * USUAL * (np.arange(18) > 3), sexes=["male"])
    add_place(study, "fractions", 0.3 * USUAL, 0.4 * USUAL * (np.arange(18) % 3 > 0))
    add_place(study, "six", np.full(18, 6), np.full(18, 6) + np.eye(18)[6])
    add_place(study, "no deaths", 3 * USUAL, 3 * USUAL)
    for year in range(2010, 2020):
        study.add("deaths", area="no deaths", year=year, deaths=0)
        study.add("births", area="no deaths", year=year, births=0)

    add_place(study, "two censuses", 3000 * USUAL, 3000 * USUAL, parent="")
    add_place(study, "lone boom", 40 * USUAL, 100 * USUAL, parent="")
    add_place(study, "lone campus", 1000 * CAMPUS, 1000 * CAMPUS, parent="")
    add_place(study, "lone void", 0 * USUAL, 0 * USUAL, parent="")
    add_place(study, "short table", 3000 * USUAL, 3000 * USUAL, parent="")
    for age, rate in zip(age_labels(5, 70), [0.001] * 10 + [0.004, 0.007, 0.011, 0.017, 0.07], strict=True):
        study.add("life_tables", area="short table", year=2015, age=age, sex="", death_rate=rate)

    # Under its 2020 boundaries each of these had 1,000 a cohort in 2010, as its twin had.
    for area in ("twin", "renamed", "merged", "east", "west"):
        add_place(study, area, None, 1100 * USUAL, parent="")
    old = {"twin": 1000, "old name": 1000, "merged": 700, "annexed": 300, "east": 2000}
    for area, people in old.items():
        add_count(study, area, 2010, people * USUAL)
        study.add("deaths", area=area, period_start="2010-01-01", period_end="2020-01-01", deaths=people * 4)
    study.add("area_changes", old_area="old name", area="renamed")
    study.add("area_changes", old_area="annexed", area="merged", year=2020)
    study.add("area_changes", old_area="east", area="west", year=2020, weight=0.5)
    return study.build(tmp_path_factory.mktemp("places"))


def totals(results, method, area):
    query = "select sum(population) from population where scenario = ? and area = ? group by year order by year"
    return np.array(results.column(query, method, area))


def codes(results, method, area):
    return set(results.column("select code from findings where scenario = ? and area = ?", method, area))


def test_every_number_is_finite(results, method):
    for table, column in (
        ("population", "population"),
        ("population_single_year", "population"),
        ("indicators", "value"),
    ):
        query = f"select count(distinct area), bool_and(isfinite({column})) from {table} where scenario = ?"
        [(areas, is_finite)] = results.rows(query, method)
        assert areas >= 22
        assert is_finite


def test_two_censuses_are_enough(results, method):
    people = totals(results, method, "two censuses")
    assert people == pytest.approx(people[0], rel=0.1)
    assert {"model_life_table", "births_borrowed"} <= codes(results, method, "two censuses")


@pytest.mark.parametrize("area", ["renamed", "merged", "east", "west"])
def test_changed_boundaries_give_the_projection_of_unchanged_ones(results, method, area):
    assert totals(results, method, area) == pytest.approx(totals(results, method, "twin"))
    assert "boundaries_changed" in codes(results, method, area)


@pytest.mark.parametrize("area", ["boom", "lone boom", "from nothing"])
def test_a_boom_does_not_repeat(results, method, area):
    people = totals(results, method, area)
    # Five more decades like the last would be 98-fold.
    assert 1 < people[-1] / people[0] < 10


@pytest.mark.parametrize("area", ["campus", "lone campus"])
def test_a_campus_keeps_its_students_at_the_same_ages(results, method, area):
    query = """
        select sum(population) from population where (scenario, area, year) = (?, ?, 2070)
        group by age_from order by age_from
    """
    by_age = np.array(results.column(query, method, area))
    assert by_age.argmax() == 4
    assert by_age[4] / by_age.sum() == pytest.approx(CAMPUS[4] / CAMPUS.sum(), rel=0.3)
    assert by_age[6] < by_age[4] / 2.5


def test_a_new_area_borrows_its_migration(results, method):
    people = totals(results, method, "new")
    assert 0.7 < people[-1] / people[0] < 2
    assert "migration_borrowed" in codes(results, method, "new")


def test_an_emptied_area_stays_empty_and_a_shrinking_one_is_not_emptied(results, method):
    assert totals(results, method, "emptied").max() < 5
    assert totals(results, method, "lone void").max() == 0
    assert "one_sex" in codes(results, method, "emptied")
    halved = totals(results, method, "halved")
    assert 0.02 * halved[0] < halved[-1] < halved[0]


def test_a_place_without_women_has_no_births(results, method):
    query = "select sum(births) from components where scenario = ? and area = 'monastery'"
    assert results.value(query, method) < 1
    assert "one_sex" in codes(results, method, "monastery")


def test_a_cell_of_six_that_gains_one_is_no_trend(results, method):
    query = "select max(population) from population where scenario = ? and area = 'six' and age_from < 85"
    assert results.value(query, method) < 15
    assert "thin_counts" in codes(results, method, "six") & codes(results, method, "fractions")


@pytest.mark.parametrize("area", ["no deaths", "short table"])
def test_nobody_is_immortal(results, method, area):
    query = "select min(value), max(value) from indicators where scenario = ? and area = ? and indicator like 'life%'"
    [(low, high)] = results.rows(query, method, area)
    assert 70 < low <= high < 95


def test_thin_deaths_and_a_short_life_table_are_reported(results, method):
    assert "thin_deaths" in codes(results, method, "no deaths")
    assert "life_table_extended" in codes(results, method, "short table")


def test_dependency_ratios(results, method):
    query = "select indicator, value from indicators where scenario = ? and area = 'city' and year = 2020"
    shown = results.mapping(query, method)
    young, old = 100 * USUAL[:3].sum() / USUAL[3:13].sum(), 100 * USUAL[13:].sum() / USUAL[3:13].sum()
    ratios = [shown[f"{name}_dependency_ratio"] for name in ("young", "old_age", "total")]
    assert ratios == pytest.approx([young, old, young + old])
