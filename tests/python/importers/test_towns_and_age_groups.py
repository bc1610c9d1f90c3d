"""The Census Bureau's sub-est and cc-est-agesex.

All figures are invented. A state without subdivisions, and the vintages before 2021, are written from the layouts'
code lists for want of a real sample.
"""

import pandas as pd
import pytest

from importers import agency

TOWNS = [
    (40, 0, 0, 0, "Delaware", 1000),
    (162, 0, 100, 0, "Elm city", 300),
    (162, 0, 200, 0, "Oak town", 50),
    (50, 1, 0, 0, "Peña County", 400),
    (157, 1, 100, 0, "Elm city (pt.)", 100),
    (157, 1, 99990, 0, "Balance of Peña County", 300),
    (61, 1, 0, 500, "Ash township", 250),
    (71, 1, 100, 500, "Elm city (pt.)", 100),
    (71, 1, 99990, 500, "Balance of Ash township", 150),
    (61, 1, 0, 600, "Fir township", 150),
    (50, 3, 0, 0, "Birch County", 500),
    (157, 3, 100, 0, "Elm city (pt.)", 200),
    (157, 3, 200, 0, "Oak town", 50),
    (157, 3, 99990, 0, "Balance of Birch County", 250),
    (50, 5, 0, 0, "Cedar County", 100),
]


def towns(folder, rows=TOWNS):
    header = ["SUMLEV", "STATE", "COUNTY", "PLACE", "COUSUB", "NAME", "ESTIMATESBASE2020", "POPESTIMATE2020"]
    body = [[level, 10, *codes, name, people, 2 * people] for level, *codes, name, people in rows]
    return agency.write(folder / "towns.csv", [header, *body])


def age_groups(folder, name, codes, step=1):
    """Every cell is 100, and `step` more with each YEAR code."""
    groups = [*(f"AGE{age}{age + 4}" for age in range(0, 85, 5)), "AGE85PLUS"]
    cells = [f"{group}_{sex}" for group in groups for sex in ("MALE", "FEM")]
    rows = [["STATE", "COUNTY", "CTYNAME", "YEAR", "POPESTIMATE", "POPEST_MALE", "POPEST_FEM", *cells]]
    for county, county_name in agency.COUNTIES.items():
        for code in range(1, codes + 1):
            cell = 100 + step * code
            rows.append([10, county[2:], county_name, code, 36 * cell, 18 * cell, 18 * cell, *[cell] * 36])
    return agency.write(folder / name, rows)


def test_each_county_is_divided_once(study, tmp_path):
    assert "count the same people again are left out (6)" in study.run(towns(tmp_path))
    tree = study.table("areas", "is_reference == 'no'").merge(study.table("population"))
    assert set(tree[["area", "parent", "population"]].itertuples(index=False, name=None)) == {
        ("10", "US", 1000),
        ("10001", "10", 400),
        ("1000100500", "10001", 250),
        ("1000100600", "10001", 150),
        ("10003", "10", 500),
        ("1000300100", "10003", 200),
        ("1000200", "10003", 50),
        ("1000399990", "10003", 250),
        ("10005", "10", 100),
    }


def test_places_stand_in_for_subdivisions_that_miss_people(study, tmp_path):
    said = study.run(towns(tmp_path, [row for row in TOWNS if row[4] != "Fir township"]))
    assert "their subdivisions do not add up to them (1)" in said
    assert study.table("areas", "parent == '10001'")["area"].tolist() == ["1000100100", "1000199990"]


def test_places_alone_lie_under_their_state(study, tmp_path):
    study.run(towns(tmp_path, TOWNS[1:3]))
    assert study.table("areas", "parent == '10'")["area"].tolist() == ["1000100", "1000200"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (TOWNS[:-1], "row 2: state '10' is not the sum of its counties"),
        ([*TOWNS[:-2], TOWNS[-1]], "row 12: county '10003' is not the sum of its towns"),
        ([*TOWNS, TOWNS[6]], "row 17 repeats an earlier row"),
        (TOWNS[4:6], "has no row of its own"),
    ],
)
def test_damaged_towns_are_refused(study, tmp_path, rows, cause):
    assert cause in study.refuse(towns(tmp_path, rows))


@pytest.mark.parametrize(
    ("name", "codes", "first", "last"),
    [
        ("cc-est2023-agesex-10.csv", 5, (2020, 102), (2023, 105)),
        ("renamed.csv", 5, (2020, 102), (2023, 105)),
        ("cc-est2019-agesex-10.csv", 12, (2010, 103), (2019, 112)),
        ("CC-EST2020-AGESEX-10.csv", 13, (2010, 103), (2020, 113)),
        ("CC-EST2020-AGESEX-10.csv", 14, (2010, 103), (2020, 114)),
    ],
)
def test_year_codes_follow_the_vintage(study, tmp_path, name, codes, first, last):
    study.run(age_groups(tmp_path, name, codes), "--month", 7)
    series = study.table("population", "area == '10001' and sex == 'male' and age == '85+'")
    assert [tuple(row) for row in series[["year", "population"]].values[[0, -1]]] == [first, last]


@pytest.mark.parametrize(
    ("name", "codes", "cause"),
    [
        ("renamed.csv", 12, "give it back the Bureau's name"),
        ("renamed.csv", 5, "give it back the Bureau's name"),
        ("cc-est2020int-agesex-10.csv", 12, "intercensal"),
        ("cc-est2024-agesex-10.csv", 5, "has 5 YEAR codes"),
    ],
)
def test_year_codes_are_never_guessed(study, tmp_path, name, codes, cause):
    assert cause in study.refuse(age_groups(tmp_path, name, codes, step=0))


def test_age_groups_do_not_replace_the_single_ages_of_their_vintage(study, tmp_path):
    study.run(agency.single_ages(tmp_path))
    assert "left out in favour of" in study.run(age_groups(tmp_path, "cc-est2024-agesex-10.csv", 6))
    assert len(study.table("population", "area == '10001'")) == 172


def test_real_age_groups_give_their_check_value(study, shared):
    study.run(shared / "more-agency-files/census/cc-est2024-agesex-42.csv")
    assert study.table("population", "area == '42' and year == 2020")["population"].sum() == 13_002_909


def test_real_towns_add_up_and_have_the_codes_of_the_wisconsin_study(study, shared):
    study.run(shared / "more-agency-files/census/sub-est2019_55.csv", "--month", 7)
    rows = study.table("population", "year == 2019")
    by_digits = rows.groupby(rows["area"].str.len())["population"].sum().to_dict()
    assert by_digits == dict.fromkeys((2, 5, 10), 5_822_434)
    expected = pd.read_csv(shared / "studies/wisconsin-towns-2010/areas.csv", dtype=str).fillna("")
    pairs = [set(areas[["area", "parent"]].itertuples(index=False)) for areas in (expected, study.table("areas"))]
    assert {pair.area for pair in pairs[0] ^ pairs[1]} == {"5510166350", "5510166375"}, "one has another code there"


def test_real_towns_launch_in_2010_under_all_their_counties(study, shared):
    census = shared / "agency-files/census/cc-est2019-alldata-55.csv"
    assert "--towns needs the Bureau's file" in study.refuse(census, "--towns")
    study.run(census, shared / "more-agency-files/census/sub-est2019_55.csv", "--state", "WI", "--towns")
    projected = study.table("areas", "is_reference == 'no'")
    assert projected["level"].value_counts().to_dict() == {"county subdivision": 1911, "county": 72, "state": 1}
    totals = study.table("population", "area.str.len() == 10").groupby("year")["population"].sum()
    assert totals[2010] == 5_687_285
    assert totals[2019] == pytest.approx(0.25 * 5_807_406 + 0.75 * 5_822_434, abs=30)
