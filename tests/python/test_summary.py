"""The lines that end a build, on hand-made results."""

import io

import duckdb
import pytest
from rich.console import Console

from cohortcast.cli.build import print_summary

RESULTS = """
    create table areas as
    select i::text as area, 'Town ' || i as name, true as is_lowest from range(1, 501) as towns (i);
    create table population as
    select scenario, area, year, area::double as population
    from areas, (values ('high'), ('low')) as scenarios (scenario), (values (2020), (2050)) as years (year);
    create table population_totals as from population;
    create table run as select 'version' as kind, 'cohortcast' as name;
    create table findings (scenario text, severity text, code text, area text, message text);
"""
BOTH = ("high", "low")


@pytest.fixture
def summary(tmp_path):
    """Gives the lines between the totals and the paths."""

    def lines(findings):
        with duckdb.connect(tmp_path / "results.duckdb") as results:
            results.execute(RESULTS)
            results.execute(
                "insert into findings select unnest(?), unnest(?), unnest(?), unnest(?), unnest(?)", findings
            )
        console = Console(file=io.StringIO(), width=80)
        print_summary(console, tmp_path / "results.duckdb")
        return [line.strip() for line in console.file.getvalue().splitlines()[5:-3]]

    return lambda rows: lines([list(column) for column in zip(*rows, strict=True)])


def test_notes_are_counted_once_for_all_scenarios_and_not_shown(summary):
    notes = [(scenario, "info", "split", str(area), "Split.") for scenario in BOTH for area in range(1, 41)]
    assert summary(notes) == [
        "No warnings.",
        "40 notes on how the data were used: see the report, or the table findings.",
    ]


def test_many_areas_take_a_few_lines_with_the_largest_first(summary):
    falls = [(scenario, "warning", "falls", str(area), "It falls.") for scenario in BOTH for area in range(1, 501)]
    assert summary(falls)[:-1] == [
        "500 warnings, also in the report:",
        "falls: Town 500 (500): It falls.",
        "falls: Town 499 (499): It falls.",
        "falls: Town 498 (498): It falls. (And 497 more areas.)",
    ]


def test_no_kind_of_warning_is_hidden(summary):
    lines = summary([(s, "warning", kind, area, "Odd.") for s in BOTH for kind in "abcdefghij" for area in "12"])
    assert lines[1:-1] == [f"{kind}: Town 2 (2): Odd. (And 1 more area.)" for kind in "abcdefghij"]


def test_a_scenario_is_named_where_the_others_differ(summary):
    findings = [
        ("low", "warning", "falls", "1", "To 5."),
        ("high", "warning", "grows", "2", "To 90."),
        ("low", "warning", "grows", "2", "To 80."),
        *((scenario, "warning", "stray", None, f"{name} was not read.") for scenario in BOTH for name in "wxyz"),
    ]
    assert summary(findings)[:-1] == [
        "6 warnings, also in the report:",
        "falls: Town 1 (1), scenario low: To 5.",
        "grows: Town 2 (2), scenario high: To 90.",
        "stray: w was not read.",
        "stray: x was not read.",
        "stray: y was not read. (And 1 more.)",
    ]
