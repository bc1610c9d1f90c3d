import pytest

from cohortcast.study import read_study
from importers import agency


def test_a_census_makes_a_study_without_its_urban_rows(study, tmp_path):
    said = study.run(agency.p12(tmp_path))
    assert study.table("population").groupby("area")["population"].sum().to_dict() == {
        "10": 13800,
        **dict.fromkeys(agency.COUNTIES, 4600),
    }
    assert study.rows("areas")[:3] == [
        ("US", "United States", "", "nation", "yes"),
        ("10", "Delaware", "US", "state", "no"),
        ("10001", "Peña County", "10", "county", "no"),
    ]
    assert study.settings() == {"reference_month": "4", "launch_year": "2010", "horizon_year": "2040"}
    assert "urban and rural rows left out" in said
    assert len(read_study(study.path).tables["population"].rows) == 4 * 46


def test_a_state_that_is_not_wholly_there_is_a_reference(study, other_study, tmp_path):
    study.run(agency.p12(tmp_path), "--area", "Birch County")
    assert study.table("areas").set_index("area")["is_reference"].to_dict() == {"US": "yes", "10": "yes", "10003": "no"}
    assert study.table("population", "area == '10'")["population"].sum() == 13800

    other_study.run(agency.p12(tmp_path, counties={"10003": "Birch County"}))
    assert set(other_study.table("population")["area"]) == {"10003"}


def test_race_tables_become_subgroups_that_add_up(study, tmp_path):
    cells = {"": 100, "A": 70, "B": 20, "H": 12, "I": 61}
    files = [agency.p12(tmp_path, letter=letter, cell=cell) for letter, cell in cells.items()]
    assert "name P12, P12I of 2010" in study.refuse(*files[1:4])
    study.run(files[0])
    study.run(*files)
    cell = study.table("population", "area == '10001' and sex == 'male' and age == '18-19'")
    assert dict(zip(cell["subgroup"], cell["population"], strict=True)) == {
        "white_non_hispanic": 61,
        "white_hispanic": 9,
        "black": 20,
        "other": 10,
        "hispanic": 12,
    }
    assert study.table("subgroups", "overlaps == 'yes'")["subgroup"].tolist() == ["hispanic"]


def test_year_and_age_codes_follow_each_layout(study, other_study, tmp_path):
    intercensal = agency.by_race(tmp_path, "any name.csv", years=13, groups=[*range(19), 99], total=99)
    files = [intercensal, agency.by_race(tmp_path), agency.single_ages(tmp_path)]
    infants = "area == '10001' and sex == 'male' and age in ('0', '0-4')"
    study.run(*files)
    assert [(row[1], *row[3:]) for row in study.rows("population", infants)] == [
        (2000, "0", 101),
        (2010, "0", 112),
        (2020, "0", 21),
    ]
    other_study.run(*files, "--month", "7")
    assert other_study.table("population", infants).set_index("year")["population"].to_dict() == {
        **{year: 102 + year - 2000 for year in range(2000, 2010)},
        **{year: 103 + year - 2010 for year in range(2010, 2020)},
        **{year: 22 + year - 2020 for year in range(2020, 2025)},
    }


def test_the_estimates_give_races_when_asked(study, tmp_path):
    study.run(agency.by_race(tmp_path), "--race")
    cell = study.table("population", "area == '10001' and sex == 'female' and age == '85+'")
    assert cell["population"].tolist() == [50, 10, 25, 16, 15]


def test_totals_at_age_999_are_checked_and_not_added(study, tmp_path):
    def nation(total):
        rows = [[sex, age, 10 if sex else 20, 11 if sex else 22] for sex in range(3) for age in range(101)]
        rows += [[0, 999, total, 2222], [1, 999, 1010, 1111], [2, 999, 1010, 1111]]
        return agency.write(tmp_path / "nation.csv", [["SEX", "AGE", "ESTIMATESBASE2020", "POPESTIMATE2020"], *rows])

    assert "do not add up" in study.refuse(nation(2021))
    study.run(nation(2020))
    assert study.table("population")["population"].sum() == 2020
    assert study.rows("population")[-1] == ("US", 2020, "female", "100+", 10)


def test_april_and_july_are_never_mixed(study, tmp_path):
    assert "counts of 1 April are left out" in study.run(agency.single_ages(tmp_path), "--month", "7")
    assert "counts people on 1 July" in study.refuse(agency.p12(tmp_path))
    assert "cannot be mixed" in study.refuse(agency.p12(tmp_path), "--month", "4")


def test_a_vintage_hands_over_to_the_next_in_either_order(study, other_study, tmp_path):
    files = [
        agency.single_ages(tmp_path),
        agency.components(tmp_path, 2010, 2020),
        agency.components(tmp_path, 2020, 2024, 12),
    ]
    study.run(*files)
    for position in (0, 2, 1):
        other_study.run(files[position])
    around = "area == '10001' and '2019' < period_start < '2021'"
    for target in (study, other_study):
        assert sorted(target.rows("births", around)) == [
            ("10001", "2019-07-01", "2020-04-01", 30),
            ("10001", "2020-04-01", "2020-07-01", 12),
            ("10001", "2020-07-01", "2021-07-01", 12),
        ]
        assert target.settings()["data_until"] == "2024-07-01"
    assert sorted(study.rows("migration")) == sorted(other_study.rows("migration"))


def test_corrections_go_with_a_census_and_never_with_a_base(study, other_study, tmp_path):
    changes = agency.components(tmp_path, 2000, 2010)
    study.run(agency.p12(tmp_path, 2000), changes)
    assert study.rows("adjustments", "area == '10001'") == [("10001", 2000, 7)]
    other_study.run(agency.by_race(tmp_path, "old.csv", years=13, groups=[*range(19), 99], total=99), changes)
    assert "adjustments.csv" not in other_study.files()


def test_a_county_that_ended_keeps_its_rows_and_is_not_projected(study, tmp_path):
    said = study.run(agency.p12(tmp_path, counties={**agency.COUNTIES, "10007": "Gone"}), agency.single_ages(tmp_path))
    assert "for want of a count in 2020: 10007" in said
    assert study.rows("areas", "area == '10007'") == [("10007", "Gone", "US", "county", "yes")]
    assert study.table("population", "area == '10' and year == 2010")["population"].sum() == 4 * 4600


def test_a_county_that_was_merged_is_counted_in_its_successor(study, tmp_path):
    study.run(agency.p12(tmp_path, counties={"51019": "County", "51515": "City"}))
    assert study.table("population").groupby("area")["population"].sum().to_dict() == {"51019": 9200}


@pytest.mark.parametrize(
    ("make", "name", "cause"),
    [
        (agency.p12, "census.csv", "everyone or one race"),
        (agency.by_race, "counties.csv", "other dates in each vintage"),
        (agency.by_race, "cc-est2009-alldata-10.csv", "vintage 2009 are not known"),
        (agency.single_ages, "cc-est2023-syasex-10.csv", "against its name"),
    ],
)
def test_what_the_content_leaves_open_is_not_guessed(study, tmp_path, make, name, cause):
    assert cause in study.refuse(make(tmp_path).rename(tmp_path / name))


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[:-2], "do not add up"),
        (lambda text: text[:-9], "does not have the header's 10 cells"),
        (lambda text: text[: text.rindex(b"\n50,") + 1], "lacks rows for some age"),
        (lambda text: text + text.splitlines(keepends=True)[5], "counted twice"),
        (lambda text: text.replace(b",42,21,", b",42,many,", 1), "row 2: TOT_MALE 'many' is not a number"),
        (lambda text: text.splitlines()[0], "has no rows"),
        (lambda text: b"", "is empty"),
        (lambda text: b"<!DOCTYPE html><html>Sorry</html>", "is a web page"),
        (lambda text: b"district,people\nNorth,12\n", "is in no layout"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(study, tmp_path, damage, cause):
    path = agency.single_ages(tmp_path)
    path.write_bytes(damage(path.read_bytes()))
    assert cause in study.refuse(path)
