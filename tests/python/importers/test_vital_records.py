"""CDC WONDER's births and deaths, and life tables."""

import pytest

from importers import agency

AGES = ("< 1 year", "1-64 years", "65+ years")
BY_AGE = ["State", "Ten-Year Age Groups", "Deaths"]
MOTHERS = ("Under 15 years", "15-39 years", "40-44 years")


def one_sex(folder, sex, deaths=(50, 100, 500)):
    rows = [["Delaware", age, count] for age, count in zip(AGES, deaths, strict=True)]
    return agency.wonder(
        folder / f"{sex}.txt", BY_AGE, rows, f"Sex: {sex}", "Year/Month: 2016; 2017; 2018;", "2019; 2020"
    )


def by_year(folder, cells):
    rows = [
        ["Delaware", age, sex, year, count if (sex, age) == ("Female", AGES[0]) else 11]
        for year, count in cells.items()
        for sex in ("Female", "Male")
        for age in AGES
    ]
    return agency.wonder(folder / "years.txt", ["State", "Ten-Year Age Groups", "Gender", "Year", "Deaths"], rows)


def test_a_sum_of_years_is_one_period_and_gives_way_to_a_single_year(study, tmp_path):
    assert "sums over 2016-2020" in study.run(one_sex(tmp_path, "Female"), one_sex(tmp_path, "Male"))
    assert study.rows("deaths", "sex == 'male' and age == '65+'") == [
        ("10", "2016-01-01", "2021-01-01", "male", "65+", 500)
    ]
    study.run(by_year(tmp_path, {2016: 12}))
    old_men = study.table("deaths", "sex == 'male' and age == '65+'")
    assert old_men[["year", "period_start", "deaths"]].values.tolist() == [["2016", "", 11], ["", "2017-01-01", 400]]


def test_a_suppressed_cell_is_never_a_zero(study, tmp_path):
    assert "suppressed cell is unknown and not 0 (1)" in study.run(by_year(tmp_path, {2010: 12, 2011: "Suppressed"}))
    assert study.table("deaths").groupby("year")["deaths"].sum().to_dict() == {2010: 67}


def test_one_sex_cannot_pass_for_both(study, tmp_path):
    study.run(one_sex(tmp_path, "Female"))
    assert "one sex would pass for both" in study.run(by_year(tmp_path, {2010: 12}))
    assert set(study.table("deaths")["year"]) == {2010}


def test_months_are_summed_and_subtotals_checked(study, tmp_path):
    def births(total):
        rows = [[2010, month, age, 10] for month in range(1, 13) for age in MOTHERS]
        rows += [["Total", 2010, "", "", total], ["Total", "", "", "", total]]
        columns = ["Year", "Month Code", "Age of Mother 9", "Births"]
        return agency.wonder(
            tmp_path / "births.txt", columns, rows, "States: Delaware (10)", dataset="Natality, 2007-2022"
        )

    assert "its total is 370" in study.refuse(births(370))
    study.run(births(360))
    assert study.rows("births") == [("10", 2010, age, 120) for age in ("10-14", "15-39", "40-44")]


def test_a_hidden_row_is_as_unknown_as_a_suppressed_one(study, tmp_path):
    rows = [["Delaware", age, 20] for age in AGES] + [["Ohio", age, 20] for age in AGES[1:]]
    study.run(agency.wonder(tmp_path / "deaths.txt", BY_AGE, rows, "Year/Month: 2010", hidden=True))
    assert set(study.table("deaths")["area"]) == {"10"}


@pytest.mark.parametrize(
    ("ages", "parameter", "cause"),
    [
        (AGES, "ICD-10 Codes: C00-D48 (Neoplasms)", "counts only 'ICD-10 Codes"),
        (AGES, "Year/Month: 2010; 2012", "not one whole run"),
        (AGES, "Year/Month: Jan., 2010", "counts only"),
        (AGES, "States: Kent County, DE (10001); Sussex County, DE (10005)", "which one area"),
        (AGES, "Race: White; Asian", "grouped by race"),
        (AGES, "Race: White", "subgroups do not include white"),
        (AGES[2:], "Year/Month: 2010", "holds only the ages 65+"),
    ],
)
def test_an_export_of_some_deaths_is_refused(study, tmp_path, ages, parameter, cause):
    rows = [["Delaware", age, 20] for age in ages]
    assert cause in study.refuse(agency.wonder(tmp_path / "deaths.txt", BY_AGE, rows, parameter))


def test_an_export_without_its_notes_must_look_like_all_causes(study, tmp_path):
    def stripped(deaths):
        rows = [["State", "Year", "Deaths", "Population", "Crude Rate"], ["Delaware", 2010, deaths, 10000, 1]]
        return agency.write(tmp_path / "deaths.csv", rows)

    assert "too few to be of all causes" in study.refuse(stripped(20))
    assert "has lost its notes" in study.run(stripped(90))
    path = one_sex(tmp_path, "Male")
    path.write_text(path.read_text().partition("---")[0])
    assert "lacks the notes" in study.refuse(path)


def test_observed_life_tables_replace_projected_ones(study, tmp_path):
    study.run(agency.p12(tmp_path), agency.ssa(tmp_path, "Alternative 2", [2018, 2019], 0.02))
    study.run(agency.ssa(tmp_path, "historical", [2017, 2018], 0.01))
    assert sorted(study.rows("life_tables", "age == '0'"), key=lambda row: row[2]) == [
        ("no", "US", 2017, "male", "0", 0.01, "0.1"),
        ("no", "US", 2018, "male", "0", 0.01, "0.1"),
        ("yes", "US", 2019, "male", "0", 0.02, "0.1"),
    ]


def test_a_mislabelled_age_of_a_life_table_is_mended(study, tmp_path):
    rows = [
        ["Life table: United States", "Pooled", "Male", 2001, 30 if age == 39 else age, 9000 - age]
        for age in range(101)
    ]
    said = study.run(agency.write(tmp_path / "tables.csv", [["table_title", "race", "sex", "year", "age", "L"], *rows]))
    assert "repeated ages read as the missing age between their neighbours (1)" in said
    assert study.table("life_tables", "age in ('30', '39', '100+')")["person_years"].tolist() == [8970, 8961, 8900]
