"""What holds for files of every layout: vintages, whole states, archives, totals, and files that are not read."""

import zipfile

import pytest

from importers import agency
from support.workbooks import workbook

# The fewest codes that make up Alaska in 2010. The names of all but these six do not matter.
ALASKA = ["02105", "02230", "02195", "02275", "02198", "02261", *(f"02{code:03}" for code in range(1, 24))]


def totals(study, area):
    return study.table("population", f"area == '{area}'").groupby("year")["population"].sum().to_dict()


@pytest.mark.parametrize("order", [[[0, 1]], [[0], [1]], [[1], [0]], [[1], [0], [1], [0]]], ids=str)
def test_older_ages_are_tied_to_the_newer_totals_in_any_order(study, tmp_path, order):
    files = [agency.single_ages(tmp_path, 2024), agency.components(tmp_path, 2020, 2025, people=4300)]
    said = "".join(study.run(*(files[at] for at in together), "--month", 7) for together in order)
    assert totals(study, "10001") == dict.fromkeys(range(2020, 2026), 4300)
    assert set(study.table("population", "area == '10001' and year == 2024")["population"]) == {4300 // 172}
    assert "scaled to the totals of vintage 2025" in said

    study.run(agency.single_ages(tmp_path, 2025))
    assert totals(study, "10001")[2025] == 172 * 27


@pytest.mark.parametrize(("codes", "is_summed"), [(ALASKA, True), (ALASKA[:-1], False), (ALASKA[1:], False)])
def test_a_state_is_summed_only_from_all_the_counties_of_its_time(study, tmp_path, codes, is_summed):
    said = study.run(agency.p12(tmp_path, counties=dict.fromkeys(codes, "Borough")))
    assert totals(study, "02") == ({2010: 29 * 4600} if is_summed else {})
    assert ("Alaska is not summed" in said) != is_summed


def test_an_archive_is_read_without_its_notes(study, other_study, tmp_path):
    table = agency.p12(tmp_path)
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        archive.write(table, f"tables/{table.name}")
        archive.writestr("readme.txt", "About this table")
    assert "left out: readme.txt" in study.run(tmp_path / "download.zip")
    other_study.run(table)
    assert study.files() == other_study.files()


def test_an_archive_of_nothing_known_or_a_broken_one_is_refused(study, tmp_path):
    with zipfile.ZipFile(tmp_path / "notes.zip", "w") as archive:
        archive.writestr("readme.txt", "About this table")
    assert "readme.txt: is in no layout" in study.refuse(tmp_path / "notes.zip")
    (tmp_path / "cut.zip").write_bytes((tmp_path / "notes.zip").read_bytes()[:30])
    assert "cannot be read" in study.refuse(tmp_path / "cut.zip")


def test_a_workbook_is_read_as_its_csv_file_is(study, other_study, tmp_path):
    table = agency.single_ages(tmp_path)
    rows = [
        [int(cell) if cell.isdigit() else cell for cell in line.split(",")]
        for line in table.read_text("latin-1").splitlines()
    ]
    table.with_suffix(".xlsx").write_bytes(workbook(Sheet1=rows))
    study.run(table.with_suffix(".xlsx"))
    other_study.run(table)
    assert study.rows("population") == other_study.rows("population")


def test_totals_alone_make_areas(study, tmp_path):
    assert "4 projected from 1 April 2020" in study.run(agency.components(tmp_path, 2020, 2024))
    assert totals(study, "10003") == {2020: 4607}


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (
            [["SUMLEV", "STATE", "NAME", "RBIRTH2024"], [40, 10, "Delaware", 10.1]],
            "one of the Census Bureau's estimates",
        ),
        ([["Column Name", "Label"], ["GEO_ID", "Geography"]], "the notes that come with a table"),
        ([["county", "year", "births"], ["Ash", 2020, 5]], "copy it into the study as births.csv"),
        ([["colour", "price"], ["red", 5]], "docs/importing.md lists what is read"),
    ],
)
def test_a_file_that_is_not_read_is_told_what_it_seems_to_be(study, tmp_path, rows, said):
    assert said in study.refuse(agency.write(tmp_path / "download.csv", rows))
