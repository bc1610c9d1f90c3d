"""A study or a result that was stored with the release opens whole. Projected values are free to move."""

import io
import json
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from cohortcast.publish.report import write_report
from support.browser import Report, launch

STUDY = Path(__file__).with_name("released") / "study"
STRAY = "budget_2021"
TOTALS = "select area, population_rounded from population_totals where year = 2025"


def given(table):
    return pd.read_csv(STUDY / f"{table}.csv", dtype={"area": str, "old_area": str, "age": str})


@pytest.mark.parametrize("table", sorted({path.stem for path in STUDY.glob("*.csv")} - {STRAY}))
def test_every_row_and_figure_of_the_study_is_read(rebuilt, table):
    rows, read = given(table), rebuilt.frame(f"from study.{table}")
    assert len(read) == len(rows)
    for column in rows.select_dtypes("number").columns:
        assert read[column].astype(float).sum() == pytest.approx(rows[column].sum()), column


def test_the_counts_are_published_as_they_were(stored, rebuilt):
    launch = given("population").query("year == 2020").set_index(["area", "sex", "age"])["population"].to_dict()
    query = "select area, sex, age_group, population from population where year = 2020"
    assert rebuilt.mapping(query) == pytest.approx(launch)
    for query in (
        "select area, year, population from population_history",
        "select area, households from summary_households where year = 2020",
        "select area, level, sum(population) from education where year = 2020 and age_from >= 15 group by all",
        "select area, trait, sum(count) from traits where year = 2020 group by all",
        "select area, year, count(*) from population_single_year group by all",
    ):
        assert stored.mapping(query)
        assert rebuilt.mapping(query) == pytest.approx(stored.mapping(query)), query


def test_what_the_release_ignored_is_named_and_does_not_stop_the_study(cohortcast, rebuilt):
    """Besides these, the column `kind` of group_quarters holds free text."""
    assert "No problems" in cohortcast("check", STUDY)
    said = " ".join(rebuilt.column("select message from findings"))
    assert f"{STRAY}.csv" in said
    assert "'contact'" in said


def test_sql_reads_stored_results_in_each_format(cohortcast, stored):
    def ask(*options):
        return cohortcast("sql", TOTALS, "--results", stored.path.parent, *options)

    totals = stored.mapping(TOTALS)
    assert {row["area"]: row["population_rounded"] for row in json.loads(ask("--format", "json"))} == totals
    assert dict(pd.read_csv(io.StringIO(ask("--format", "csv", "--verbatim")), dtype={"area": str}).values) == totals
    assert f"{totals['03']}" in ask("--format", "table", "--dialect", "postgres").replace(",", "")


@pytest.mark.parametrize(("name", "area"), [("Elmsworth", "03001"), ("evora's reach", "03005"), ("03", "03")])
def test_explain_traces_stored_results(cohortcast, stored, name, area):
    end, deaths = stored.rows("select end_population, deaths from component_totals where area = ?", area)[0]
    said = cohortcast("explain", name, 2025, "--results", stored.path)
    assert f"{end:,.1f}" in said
    assert f"{int(deaths):,}." in said


def test_compare_sets_stored_results_beside_todays(cohortcast, stored, rebuilt):
    query = "select births from component_totals where area = '03001'"
    said = cohortcast("compare", stored.path.parent, rebuilt.path, "--area", "Elmsworth")
    assert f"Births {stored.value(query):,.1f} {rebuilt.value(query):,.1f}" in " ".join(said.split())
    assert "Assumptions are not recorded in the old run" in said
    assert "Input files" not in said


def test_export_writes_all_of_stored_results(cohortcast, stored, tmp_path):
    formats = [word for name in ("parquet", "csv", "xlsx") for word in ("--format", name)]
    cohortcast("export", "--results", stored.path, "--out", tmp_path, *formats)
    for table in stored.column("show tables"):
        rows = stored.value(f"select count(*) from {table}")
        assert stored.value("select count(*) from read_parquet(?)", str(tmp_path / f"parquet/{table}.parquet")) == rows
        assert len(pd.read_csv(tmp_path / f"csv/{table}.csv")) == rows
    cells = {cell for row in openpyxl.load_workbook(tmp_path / "cohortcast.xlsx")["Totals"].values for cell in row}
    assert set(stored.mapping(TOTALS).values()) <= cells


def test_an_export_replaces_one_from_before_a_table_gained_columns(cohortcast, stored, rebuilt, tmp_path):
    for results in (stored, rebuilt, stored):
        cohortcast("export", "--results", results.path, "--out", tmp_path, "--table", "population_wide")
        assert ("age_label" in pd.read_csv(tmp_path / "csv/population_wide.csv")) == (results is rebuilt)


def test_stored_results_have_no_map_layers(cohortcast, stored, tmp_path):
    assert "geojson" not in cohortcast("export", "--results", stored.path, "--out", tmp_path)


def test_the_report_shows_stored_results(stored, tmp_path):
    write_report(stored.path, tmp_path / "report.html")
    with sync_playwright() as playwright:
        report = Report(launch(playwright).new_page(), tmp_path / "report.html", area="03001")
        assert report.column("#trend", 2)["2025"] == stored.mapping(TOTALS)["03001"]
        notes = stored.column("select message from findings where area = '03001'")
        assert set(report.texts("#findings li")) > set(notes)
        assert report.problems == []
