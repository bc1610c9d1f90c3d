"""What is far too large is refused before it is held in memory, and what is within the limits is built."""

import gzip
import zipfile
from itertools import product

import openpyxl
import pytest

from cohortcast.study import StudyRefusedError, limits, read_study
from cohortcast.study.formats import UnreadableError, Workbook, read_delimited, read_text
from small_study import POPULATION, write_small_study
from support.studies import Study, age_labels


def test_a_file_over_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10**6)
    (tmp_path / "births.csv").write_bytes(b"0" * 2 * 10**6)
    with pytest.raises(UnreadableError, match="is 2 MB, over the limit of 1 MB"):
        read_delimited(tmp_path / "births.csv", [])


def test_a_gzip_file_that_unpacks_too_far(tmp_path):
    (tmp_path / "births.csv.gz").write_bytes(gzip.compress(b"0" * 10**7) * 15)
    with pytest.raises(UnreadableError, match="unpacks to over 100 MB"):
        read_delimited(tmp_path / "births.csv.gz", [])


def test_a_workbook_that_unpacks_too_far(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 10**6)
    with zipfile.ZipFile(tmp_path / "study.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 2 * 10**6)
    with pytest.raises(UnreadableError, match="unpacks to over 1 MB"):
        Workbook(tmp_path / "study.xlsx")


def test_a_sheet_with_a_stray_cell_far_away(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["ALL1000000"] = 1
    book.save(tmp_path / "study.xlsx")
    with pytest.raises(UnreadableError, match="has 1,000,000 rows of 1,000 cells"):
        Workbook(tmp_path / "study.xlsx").read("Sheet")


@pytest.mark.parametrize("text", ["," * 5_000, "," * 1_000 + "\n" * 400_000], ids=["columns", "cells"])
def test_too_many_cells(tmp_path, text):
    (tmp_path / "births.csv").write_text(text)
    with pytest.raises(UnreadableError, match="over the limit"):
        read_delimited(tmp_path / "births.csv", [])


@pytest.mark.parametrize("line", [b"\n", b"\r\n", b"\r", b",,,\n", b" \n"])
def test_blank_lines_are_refused_before_they_are_all_unpacked(tmp_path, line):
    # Had the end been reached, the file would be refused for being cut off.
    (tmp_path / "births.csv.gz").write_bytes(gzip.compress(line * (40 * 10**6 // len(line)), 1)[:-9])
    with pytest.raises(UnreadableError, match="over 2,000,000 lines that are blank"):
        read_delimited(tmp_path / "births.csv.gz", [])


def test_the_empty_rows_of_a_spreadsheet_and_long_tables_are_within_the_limit(tmp_path):
    (tmp_path / "births.csv").write_bytes(b"01,2010,5\r\r\n" * 2_500_000 + b",,\r\n" * 1_048_576)
    assert read_text(tmp_path / "births.csv", [])


def test_too_many_lines(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "LINES", 1_000)
    (tmp_path / "births.csv").write_text("01,2010,5\n" * 1_001)
    with pytest.raises(UnreadableError, match="has over 1,000 lines"):
        read_delimited(tmp_path / "births.csv", [])


def tree(depth):
    chain = "".join(f"r{level},r{level - 1}\n" for level in range(1, depth))
    return f"area,parent\nr0,\n{chain}01,r{depth - 1}\n02,r0\n"


def scenarios(count):
    return "+" + "".join(f"s{number},migration_damping,0.5\n" for number in range(count))


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("areas.csv", tree(51), "row 53: '01': lies 51 levels below its top area, over the limit of 50"),
        ("areas.csv", tree(20_000), "row 53: 'r51': lies 51 levels"),
        ("settings.csv", scenarios(1_001), "settings.csv: the study names 1,001 scenarios, over the limit of 1,000"),
        ("population.csv", POPULATION.replace(",23", ",3e10"), "row 9: '30000000000': population is over the limit"),
        ("migration.csv", "area,year,net_migrants\n01,2009,-3e10", "net_migrants is over the limit of 20,000,000,000"),
        ("assumptions.csv", "area,year,measure,value\nS,2020,population,1e15", "value is over the limit"),
    ],
    ids=["deep", "very deep", "scenarios", "count", "negative count", "assumed count"],
)
def test_a_study_beyond_a_limit_is_refused(tmp_path, name, content, said):
    with pytest.raises(StudyRefusedError) as refusal:
        read_study(write_small_study(tmp_path, {name: content}))
    assert said in str(refusal.value)


def test_a_study_of_the_most_scenarios_is_read(tmp_path):
    read_study(write_small_study(tmp_path, {"settings.csv": scenarios(limits.SCENARIOS)}))


def test_the_deepest_tree_of_the_largest_counts_is_built(tmp_path):
    study = Study.read(write_small_study(tmp_path, {"areas.csv": tree(limits.TREE_DEPTH), "population.csv": None}))
    study.set(horizon_year=2015, single_years_until=2015)
    for area, sex, (place, age) in product(("01", "02"), ("female", "male"), enumerate(age_labels(5, 85))):
        study.add("population", area=area, year=2010, sex=sex, age=age, population=limits.COUNT / (1 + place / 7))
    results = study.build(tmp_path)
    assert results.value("select max(depth) from main.areas") == limits.TREE_DEPTH
    assert results.value("select max(abs(population - population_rounded)) from main.population_totals") < 1
