from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from tools.example import places, study
from tools.example.simulation import simulate

COMMITTED = Path(__file__).parents[3] / study.FOLDER
COUNTIES = [county.area for county in places.COUNTIES]


def read(table):
    return pd.read_csv(COMMITTED / f"{table}.csv", dtype={"area": str, "age": str, "cohort_age": str})


def first_age(labels):
    return labels.str.extract(r"(\d+)", expand=False).astype(int)


def between_censuses(rows, column, first, last):
    """Each area's events from one 1 April to another, cut from calendar years."""
    shares = {first: 0.75, **dict.fromkeys(range(first + 1, last), 1.0), last: 0.25}
    return (rows[column] * rows.year.map(shares)).groupby(rows.area).sum()


def age_shares(year, youngest, oldest):
    rows = read("population").query("year == @year and area in @COUNTIES")
    chosen = rows[first_age(rows.age).between(youngest, oldest)]
    return chosen.groupby("area").population.sum() / rows.groupby("area").population.sum()


def test_committed_files_are_what_the_script_writes(tmp_path):
    study.write(tmp_path)

    def contents(folder):
        return {path.name: path.read_text(encoding="utf-8").splitlines() for path in folder.glob("[a-z]*.*")}

    assert contents(tmp_path) == contents(COMMITTED)


def test_every_column_of_every_seed_has_a_declared_type():
    seeds = yaml.safe_load((COMMITTED / "_example.yml").read_text(encoding="utf-8"))["seeds"]
    declared = {seed["name"]: list(seed["config"]["column_types"]) for seed in seeds}
    assert declared == {path.stem: list(read(path.stem).columns) for path in COMMITTED.glob("*.csv")}


@pytest.mark.parametrize("county", places.COUNTIES, ids=lambda county: county.name)
def test_simulated_people_are_whole_and_never_negative(county):
    for year in simulate(county).years.values():
        counts = np.stack([year.household_end, year.deaths_by_age, year.deaths_by_cohort])
        assert (counts >= 0).all()
        assert (counts % 1 == 0).all()
        assert year.deaths_by_age.sum() == year.deaths_by_cohort.sum()


@pytest.mark.parametrize(("first", "last"), [(2000, 2010), (2010, 2020)])
def test_events_explain_the_change_between_corrected_censuses(first, last):
    rows = read("population").merge(read("undercount")[["age", "undercount_rate"]], "left")
    counted = rows.groupby(["year", "area"]).population.sum()
    true = (rows.population / (1 - rows.undercount_rate.fillna(0))).groupby([rows.year, rows.area]).sum()
    corrected = counted.add(read("adjustments").groupby(["year", "area"]).change.sum(), fill_value=0) * true / counted
    expected = (
        corrected[first]
        + between_censuses(read("births"), "births", first, last)
        - between_censuses(read("deaths"), "deaths", first, last)
        + between_censuses(read("migration"), "net_migrants", first, last)
    )
    # Each of the two censuses is rounded to whole persons.
    np.testing.assert_allclose(corrected[last][COUNTIES], expected[COUNTIES], rtol=0, atol=1, equal_nan=False)


@pytest.mark.parametrize("table", ["births", "deaths"])
def test_state_events_are_the_sum_of_its_counties(table):
    rows = read(table)
    rows = rows[rows.period_start != "2010-04-01"]
    totals = rows.groupby([rows.year.fillna(2021), "area"])[table].sum().unstack()
    assert list(totals.index) == list(range(1999, 2022))
    assert totals[places.STATE].equals(totals[COUNTIES].sum(axis=1))


def test_state_single_ages_are_the_sum_of_its_counties():
    rows = read("population").query("year == 2020")
    groups = first_age(rows.age).clip(upper=85) // 5
    cells = rows.groupby(["sex", groups, "area"]).population.sum().unstack()
    assert cells[places.STATE].equals(cells[COUNTIES].sum(axis=1))


def test_deaths_by_cohort_add_up_to_the_yearly_totals():
    deaths = read("deaths")
    yearly = between_censuses(deaths, "deaths", 2010, 2020)[places.MILL_COUNTY.area]
    assert deaths[deaths.cohort_age.notna()].deaths.sum() == pytest.approx(yearly, abs=0.5)


def test_deaths_by_cohort_leave_little_to_migration_in_old_age():
    def by_age(rows, age, column):
        return rows[rows.area == places.MILL_COUNTY.area].groupby(first_age(rows[age]))[column].sum()

    population = read("population")
    start, end = (by_age(population[population.year == year], "age", "population") for year in (2010, 2020))
    deaths = by_age(read("deaths").dropna(subset="cohort_age"), "cohort_age", "deaths")
    assert end[80] == pytest.approx(start[70] - deaths[80], rel=0.03)
    assert end[85] == pytest.approx(start.loc[75:].sum() - deaths.loc[85:].sum(), rel=0.03)


def test_group_quarters_are_part_of_the_population():
    key = ["area", "year", "sex", "age"]
    cells = read("group_quarters").merge(read("population").groupby(key, as_index=False).population.sum(), "left", key)
    assert set(cells.area) == {places.COLLEGE_TOWN.area, places.PRISON_COUNTY.area}
    assert (cells.population_x < cells.population_y).all()


def test_the_prison_is_in_the_last_census_only():
    prison = read("group_quarters").dropna(subset="opened")
    assert prison.groupby(["year", "opened"]).population.sum().to_dict() == {(2020, 2014): 1500}


@pytest.mark.parametrize("year", [2000, 2010, 2020])
def test_the_college_town_and_the_retirement_county_stand_out(year):
    students, retired = age_shares(year, 20, 24), age_shares(year, 65, 85)
    assert list(students[students > 0.11].index) == [places.COLLEGE_TOWN.area]
    assert list(retired[retired > 0.25].index) == [places.RETIREMENT_COUNTY.area]


def test_national_life_expectancy_rises_and_is_higher_for_women():
    expectancy = read("life_tables").groupby(["year", "sex"]).person_years.sum().unstack() / 100_000
    assert (expectancy.diff().dropna() > 0).all(axis=None)
    assert (expectancy.female - expectancy.male).between(4, 6).all()
    assert expectancy.loc[2020].to_dict() == pytest.approx({"male": 77, "female": 82}, abs=0.5)


def test_households_by_size_hold_the_states_households_and_their_members():
    sizes = read("household_sizes")
    households = read("households").query("year == 2020 and area in @COUNTIES").households.sum()
    people = read("population").query("year == 2020 and area in @COUNTIES").population.sum()
    members = people - read("group_quarters").query("year == 2020").population.sum()
    assert sizes.households.sum() == households
    assert sizes.households @ sizes["size"].str.replace("+", ".5").astype(float) == pytest.approx(members, rel=0.001)
