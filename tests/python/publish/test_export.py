import csv

import duckdb
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from cohortcast.results.database import Database
from cohortcast.results.export.tables import write_csv
from cohortcast.results.export.workbook import Row, Sheet, write_workbook


def by_labels(book, sheet, labels):
    """Return a sheet's numbers by their row's labels, without the area's name, and their year."""
    heading, *rows = book.get_sheet_by_name(sheet).to_python()[3:]
    return {
        (*row[:2], *row[3:labels], int(year)): value
        for row in rows
        for year, value in zip(heading[labels:], row[labels:], strict=True)
        if value != ""
    }


def test_real_results_survive_every_format(cohortcast, real, tmp_path):
    scenario = real.value("select min(scenario) from main.scenarios where not is_backtest")
    cohortcast(real, "export", "--out", tmp_path, "--scenario", scenario, "--format", "xlsx")
    cohortcast(real, "export", "--out", tmp_path, "--table", "population")

    cells = "select scenario, area, year, subgroup, sex, age_group, population from {} order by all"
    expected = real.rows(cells.format("main.population"))
    with duckdb.connect() as reader:
        parquet, text = (
            reader.execute(cells.format(file), [str(tmp_path)]).fetchall()
            for file in (
                "read_parquet($1 || '/parquet/population.parquet')",
                "read_csv($1 || '/csv/population.csv', allow_quoted_nulls = false, types = {area: varchar})",
            )
        )
    assert parquet == expected
    assert [row[:-1] for row in text] == [row[:-1] for row in expected]
    assert [row[-1] for row in text] == pytest.approx([row[-1] for row in expected], abs=0.000051)

    book = CalamineWorkbook.from_path(tmp_path / "cohortcast.xlsx")
    totals = real.mapping(
        "select scenario, area, year, population_rounded from population_totals where scenario = ?", scenario
    )
    assert {(*key[:2], key[3]): value for key, value in by_labels(book, "Totals", 4).items()} == totals
    ages = by_labels(book, "Age and sex", 5)
    assert {key: ages[*key[:2], "Both", "All ages", key[2]] for key in totals} == totals
    women = real.mapping(
        """
            select scenario, area, 'Female', age_group, year, sum(population_rounded) from main.population
            where scenario = ? and sex = 'female' group by all
        """,
        scenario,
    )
    assert {key: ages[key] for key in women} == women
    bands = real.mapping(
        "select scenario, area, band, year, population from band_population where scenario = ?", scenario
    )
    assert bands
    assert by_labels(book, "Age bands", 4) == pytest.approx(bands)


@pytest.fixture(scope="module")
def exported(cohortcast, odd):
    cohortcast(odd, "export", "--scenario", "baseline")
    return odd / "export"


def test_every_table_is_written_and_nothing_else(exported, example):
    tables = set(example.column("select table_name from duckdb_tables() where schema_name = 'main'"))
    assert {path.name for path in exported.iterdir()} == {"csv", "geojson", "parquet", "cohortcast.xlsx"}
    assert (
        {path.stem for path in exported.glob("csv/*")} == {path.stem for path in exported.glob("parquet/*")} == tables
    )
    with (exported / "csv/population_totals.csv").open() as file:
        assert {row["scenario"] for row in csv.DictReader(file)} == {"baseline"}


def test_codes_ages_and_names_are_text_cells(exported, odd_names):
    book = openpyxl.load_workbook(exported / "cohortcast.xlsx", read_only=True)
    assert book.sheetnames[:5] == ["Totals", "Age and sex", "Subgroups", "Single years", "Components"]
    labels = [row[:5] for row in book["Age and sex"].iter_rows(min_row=5)]
    book.close()
    assert {cell.data_type for row in labels for cell in row} == {"s"}
    assert [row[4].value for row in labels[:4]] == ["All ages", "0-4", "5-9", "10-14"]
    rows = CalamineWorkbook.from_path(exported / "cohortcast.xlsx").get_sheet_by_name("Totals").to_python()
    assert {row[1]: row[2] for row in rows if row[1] in odd_names} == odd_names


def test_the_components_sheet_adds_up(exported):
    cells = by_labels(CalamineWorkbook.from_path(exported / "cohortcast.xlsx"), "Components", 4)
    signs = {"Start": 1, "Births": 1, "Deaths": -1, "Net migrants": 1, "Adjustment": 1}
    total = sum(sign * cells["baseline", "03", name, 2020] for name, sign in signs.items())
    assert total == pytest.approx(cells["baseline", "03", "End", 2020])


def test_csv_guards_formulas_unless_asked_not_to(cohortcast, odd, odd_names, exported, tmp_path):
    def names(folder):
        with (folder / "csv/areas.csv").open(encoding="utf-8", newline="") as file:
            return {row["area"]: row["name"] for row in csv.DictReader(file) if row["area"] in odd_names}

    assert names(exported) == {area: name if name[0] == "<" else f"'{name}" for area, name in odd_names.items()}
    cohortcast(odd, "export", "--out", tmp_path, "--table", "areas", "--verbatim")
    assert names(tmp_path) == odd_names


@pytest.mark.parametrize(("rows", "lengths"), [(0, [0]), (6, [6]), (7, [6, 1]), (18, [6, 6, 6])])
def test_a_long_sheet_is_split_under_the_same_headings(tmp_path, rows, lengths):
    given = [(f"{number:03}", number) for number in range(rows)]
    sheet = Sheet("Ages", "Persons.", ["Code"], (Row(False, cells) for cells in given), [2020])
    write_workbook(tmp_path / "book.xlsx", [sheet], row_limit=10)
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    pages = [list(page.iter_rows(min_row=4, values_only=True)) for page in book]
    assert book.sheetnames == ["Ages", "Ages (2)", "Ages (3)"][: len(lengths)]
    assert [(page[0], len(page) - 1) for page in pages] == [(("Code", 2020), length) for length in lengths]
    assert [row for page in pages for row in page[1:]] == given


def test_mistakes_are_named_and_leave_nothing(cohortcast, example, tmp_path):
    out = tmp_path / "out"
    assert "Did you mean population" in cohortcast(example, "export", "--out", out, "--table", "populaton", exits=2)
    assert "Choose from: baseline" in cohortcast(example, "export", "--out", out, "--scenario", "low", exits=2)
    assert not out.exists()
    out.write_text("a file")
    assert "could not be finished" in cohortcast(example, "export", "--out", out / "within", exits=1)


def test_csv_hides_the_order_of_rows_and_the_noise_of_sums(tmp_path):
    def exported(noise, order):
        columns = {"age_group": "VARCHAR", "age_from": "INTEGER", "deaths": "DOUBLE", "death_rate": "DOUBLE"}
        with duckdb.connect() as connection:
            connection.execute(f"""
                create table cells as
                select age_group, age_from, deaths::double + {noise} as deaths, 1 / 3000 as death_rate
                from (values ('5-9', 5, 0.03125), ('10-14', 10, 0), ('15-19', 15, -2.00005), ('20+', 20, null))
                    as cells (age_group, age_from, deaths)
                order by age_from {order}
            """)
            write_csv(Database(tmp_path, connection), "cells", columns, [], tmp_path / "cells.csv", verbatim=False)
        return (tmp_path / "cells.csv").read_text().splitlines()[1:]

    rows = ['"5-9",5,0.0313', '"10-14",10,0.0', '"15-19",15,-2.0001', '"20+",20,']
    assert exported(1e-12, "asc") == exported(-1e-12, "desc") == [f"{row},0.00033333" for row in rows]


def test_an_export_replaces_an_earlier_one(cohortcast, odd, exported):
    assert cohortcast(odd, "export", "--scenario", "baseline").count("wrote") == 4


@pytest.mark.parametrize("name", ["csv/areas.csv", "csv/subgroups.csv", "parquet/areas.parquet", "cohortcast.xlsx"])
def test_an_export_that_would_replace_a_file_of_the_users_writes_nothing(cohortcast, example, tmp_path, name):
    mine = tmp_path / name
    mine.parent.mkdir(exist_ok=True)
    if mine.suffix == ".xlsx":
        openpyxl.Workbook().save(mine)
    elif mine.suffix == ".parquet":
        duckdb.sql("select '01' as area").write_parquet(str(mine))
    else:
        mine.write_text("subgroup,name,part_of,kind\nnative,As a spreadsheet saves it,,additive\n")
    before = mine.read_bytes()
    assert str(mine) in cohortcast(example, "export", "--out", tmp_path, exits=2)
    assert {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()} == {mine: before}
