"""Tables of data.census.gov.

All figures are invented. There is no real sample of P12, nor of an export of B01001 or DP1: their fixtures are written
from the Bureau's lists of variables.
"""

import zipfile

import pytest

from importers import agency

FIVE_YEARS = ["Under 5 years", *(f"{age} to {age + 4} years" for age in range(5, 85, 5)), "85 years and over"]
STATE = {"0400000US10": ("Delaware", 3000)}
COUNTIES = {f"0500000US{code}": (f"{name}, Delaware", 1000) for code, name in agency.COUNTIES.items()}
TOWN = {"1600000US1012345": ("Elm, Village of Trees village, Delaware", 2)}
SURVEY = "ACSDT5Y2022.B01001-Data.csv"


def by_sex_and_age(cell):
    """The labels and counts of B01001 and P12."""
    yield ["Total:"], 46 * cell
    for sex in ("Male:", "Female:"):
        yield ["Total:", sex], 23 * cell
        yield from ((["Total:", sex, age], cell) for age in agency.P12_AGES)


def download(folder, areas, name=SURVEY, column="B01001_{:03}E", start="Estimate"):
    labels = ["!!".join([start, *path]) for path, _ in by_sex_and_age(0)]
    rows = [["GEO_ID", "NAME", *map(column.format, range(1, 50)), ""], ["Geography", "Area Name", *labels, ""]]
    for identifier, (area, cell) in areas.items():
        rows.append([identifier, area, *(count if cell >= 0 else "null" for _, count in by_sex_and_age(cell)), ""])
    return agency.write(folder / name, rows, "utf-8-sig")


def export(folder, areas, name="ACSDT1Y2022.B01001-2024-03-05T101112.csv", heading="!!Estimate"):
    rows = [["Label (Grouping)", *(area + heading for area in areas)]]
    for path, count in by_sex_and_age(1):
        rows.append(["\xa0" * 4 * (len(path) - 1) + path[-1], *(f"{count * cell:,}" for cell in areas.values())])
    return agency.write(folder / name, rows, "utf-8-sig")


def totals(study):
    return study.table("population").groupby(["area", "year"])["population"].sum().to_dict()


def edit(path, old, new):
    assert old in path.read_text(encoding="utf-8")
    path.write_text(path.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")
    return path


def test_each_kind_of_area_has_its_own_codes_and_its_parent(study, tmp_path):
    areas = {
        "0600000US1000190444": ("Oak CCD, Peña County, Delaware", 1),
        "1500000US100030002001": ("Block Group 1; Census Tract 2; Birch County; Delaware", 1),
        "860Z200US10001": ("ZCTA5 10001", 1),
        "9700000US1012345": ("Elm School District, Delaware", 1),
        "0400043US10": ("Delaware -- Rural", 1),
    }
    said = study.run(download(tmp_path, areas | TOWN))
    assert "do not add one kind to another" in said
    assert "rural or other part of an area are left out (1)" in said
    assert study.parents() == {
        "US": "",
        "10": "US",
        "10001": "10",
        "1000190444": "10001",
        "10003": "10",
        "10003000200": "10003",
        "100030002001": "10003000200",
        "1012345": "10",
        "SL970-1012345": "10",
        "ZCTA10001": "US",
    }
    assert {"Elm, Village of Trees village", "Peña County", "Census Tract 2"} <= set(study.table("areas")["name"])


def test_a_town_beside_all_counties_is_not_counted_twice(study, tmp_path):
    study.run(download(tmp_path, STATE | COUNTIES))
    town = download(tmp_path / "town", TOWN)
    assert "Their people are in both" in study.run(town)
    assert study.rows("areas", "area in ('10', '1012345')")[1][2:] == ("US", "place", "no")
    assert study.table("areas", "parent == '10' and is_reference == 'no'")["area"].tolist() == list(agency.COUNTIES)
    assert "Nothing changed" in study.run(town)


@pytest.mark.parametrize(
    ("name", "areas", "year"),
    [
        (SURVEY, STATE, 2020),
        ("ACSDT1Y2022.B01001-Data (2).csv", STATE, 2022),
        ("ACSDT5Y2018.B01001_data_with_overlays_2020-01-02T030405.csv", STATE, 2016),
        ("delaware 2018-2022.csv", STATE, 2020),
        ("acs1_2022 saved 2024-05-06.csv", STATE, 2022),
        ("elm_2022.csv", TOWN, 2020),
    ],
)
def test_a_survey_belongs_to_its_middle_year(study, tmp_path, name, areas, year):
    assert f"1 July {year}" in study.run(download(tmp_path, areas, name)).partition("a sample and not a count")[2]
    assert set(study.table("population")["year"]) == {year}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("ages.csv", "gives the survey's year"),
        ("ages 2024-05-06.csv", "gives the survey's year"),
        ("delaware_2022.csv", "of one year or of five"),
    ],
)
def test_a_survey_without_a_date_is_told_how_to_give_it(study, tmp_path, name, cause):
    said = study.refuse(download(tmp_path, STATE, name))
    assert cause in said
    assert "ACSDT5Y2023.B01001" in said


def test_the_census_of_2020_needs_no_name_and_gives_way_to_the_base(study, tmp_path):
    census = download(tmp_path, COUNTIES, "ages.csv", "P12_{:03}N", " ")
    study.run(census)
    assert totals(study)["10", 2020] == 138_000
    assert study.settings()["reference_month"] == "4"
    study.run(agency.single_ages(tmp_path), census)
    assert totals(study)["10001", 2020] == 172 * 21


def test_an_earlier_census_needs_its_year(study, tmp_path):
    assert "of which census" in study.refuse(download(tmp_path, TOWN, "ages.csv", "P012{:03}", ""))
    study.run(download(tmp_path, TOWN, "DECENNIALSF12010.P12-Data.csv", "P012{:03}", ""))
    assert totals(study) == {("1012345", 2010): 92}


def test_a_zip_is_read_with_its_notes(study, tmp_path):
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        archive.write(download(tmp_path, TOWN), SURVEY)
        archive.writestr("ACSDT5Y2022.B01001-Column-Metadata.csv", '"Column Name","Label"\n"GEO_ID","Geography"\n')
    study.run(tmp_path / "download.zip")
    assert totals(study) == {("1012345", 2020): 92}


def test_an_area_without_figures_is_not_empty(study, tmp_path):
    said = study.run(download(tmp_path, STATE | {"0500000US10001": ("Peña County, Delaware", -1)}))
    assert "publishes no figures are left out: 10001" in said
    assert list(totals(study)) == [("10", 2020)]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (",92,46,2,", ",92,46,3,", "row 3: in area 1012345 the ages do not add up"),
        (",92,46,2,", ",92,46,two,", "row 3: B01001_003E 'two' is not a number"),
        (",92,46,2,", ",92,46,4.3,", "rounded percentage"),
        ("B01001_001E", "B01001A_001E", "counts one race"),
        ("B01001_001E", "B19013_001E", "is table B19013"),
        ("Male:!!20 years", "Male:!!Veterans", "lacks its total or some ages"),
        ("1600000US10", "1600000US99", "row 3: GEO_ID '1600000US9912345'"),
    ],
)
def test_a_damaged_or_other_table_is_refused(study, tmp_path, old, new, cause):
    assert cause in study.refuse(edit(download(tmp_path, TOWN), old, new))


def test_an_export_takes_the_codes_of_the_study_only_where_the_whole_name_agrees(study, tmp_path):
    study.run(download(tmp_path, COUNTIES))
    study.run(export(tmp_path, {"Delaware": 3300, "Birch County, Delaware": 1100, "Cedar County, Iowa": 7}))
    assert {area: people for (area, year), people in totals(study).items() if year == 2022} == {
        "10": 151_800,
        "10003": 50_600,
    }


def test_an_export_of_new_areas_keeps_their_names(study, tmp_path):
    said = study.run(export(tmp_path, {"Elm town, Birch County, Delaware": 5, "ZCTA5 19901": 6}))
    assert "have their names for codes" in said
    assert study.parents() == {"US": "", "10": "US", "Elm town, Birch County, Delaware": "10", "ZCTA19901": "US"}


def test_an_export_of_the_census_must_say_that_it_counts_everyone(study, tmp_path):
    assert "everyone or one race" in study.refuse(export(tmp_path, {"Delaware": 9}, "ages 2020.csv", ""))
    assert "counts one race" in study.refuse(export(tmp_path, {"Delaware": 9}, "DECENNIALDHC2020.P12B-1.csv", ""))
    study.run(export(tmp_path, {"Delaware": 9}, "DECENNIALDHC2020.P12-2024-03-05T101112.csv", ""))
    assert totals(study) == {("10", 2020): 414}


def test_an_exported_profile_is_read_without_its_indents(study, tmp_path):
    rows = [["Label (Grouping)", "Delaware!!Count", "Delaware!!Percent"], ["SEX AND AGE", "", ""]]
    for group, cell in {"Total population": 30, "Male population": 10, "Female population": 20}.items():
        rows += [[group, 18 * cell, "100.0%"], *([age, cell, "5.6%"] for age in FIVE_YEARS)]
        rows += [["Selected Age Categories", "", ""], ["65 years and over", 5 * cell, "27.8%"]]
    rows += [["MEDIAN AGE BY SEX", "", ""], ["Male", 45.1, "(X)"], ["RACE", "", ""], ["Total population", 540, ""]]
    study.run(agency.write(tmp_path / "profile 2020.csv", rows))
    assert study.table("population").groupby("sex")["population"].sum().to_dict() == {"male": 180, "female": 360}


def test_a_transposed_export_is_refused(study, tmp_path):
    rows = [["Label (Grouping)", "Total:", "Total:!!Male:"], ["Delaware", "", ""], ["Estimate", 2, 1]]
    assert "Transpose" in study.refuse(agency.write(tmp_path / "ages.csv", rows))


@pytest.mark.parametrize(
    ("pattern", "areas", "year", "people"),
    [
        ("ACSDT5Y2023*", r"49\d{9}", 2021, 3_331_187),
        ("hildale*", "4935300", 2021, 1_301),
        ("ACSST1Y2019*", "55", 2019, 5_822_434),
        ("*zcta*", "06", 2020, 39_538_223),
    ],
)
def test_real_tables_give_their_check_values(study, shared, pattern, areas, year, people):
    study.run(*(shared / "more-agency-files/census").glob(pattern))
    rows = study.table("population", f"year == {year}")
    assert rows.loc[rows["area"].str.fullmatch(areas), "population"].sum() == people
