"""The tutorial works as written. If its figures change, remake its pictures: `python -m tools.tutorial_pictures`."""

import re

import pytest

from cohortcast.results.destination import DATABASE_NAME
from support.browser import number
from support.studies import Results
from tools.tutorial import PAGE, follow, table_rows

TEXT = PAGE.read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tutorial")


@pytest.fixture(scope="module")
def printed(folder):
    return follow(folder)


@pytest.fixture(scope="module")
def results(folder, printed):
    return Results(folder / "results" / DATABASE_NAME)


def table(first_column):
    return table_rows(re.search(rf"^\| {first_column} \|.*\n(\|.*\n)+", TEXT, re.MULTILINE)[0])


def test_the_commands_print_what_the_page_shows(printed):
    shown = dict(re.findall(r"```sh\ncohortcast (\w+)[^`]*```[^`]*```text\n([^`]*)```", TEXT))
    assert list(printed) == ["init", "check", "build", "compare"]
    assert list(shown) == ["check", "build", "compare"]
    for command, lines in shown.items():
        for part in lines.split("...\n"):
            assert " ".join(part.split()) in " ".join(printed[command].split())


def test_the_censuses_are_those_of_the_page_and_nothing_of_the_example_is_left(results):
    _, *rows = table("age")
    counted = {
        2010: sum(int(row[1]) + int(row[2]) for row in rows),
        2020: sum(int(row[3]) + int(row[4]) for row in rows),
    }
    assert results.mapping("select year, population from population_history") == counted
    assert results.column("select name from areas") == ["Alder Ford"]


def test_the_figures_in_bold_are_the_baselines(results):
    totals = results.mapping("select year, population_rounded from population_totals where scenario = 'baseline'")
    [bounds] = results.rows(
        "select round(lower, -2), round(upper, -2) from intervals "
        "where scenario = 'baseline' and year = 2050 and probability = 0.8"
    )
    assert [number(text) for text in re.findall(r"\*\*([\d,]+)\*\*", TEXT)] == [totals[2020], totals[2050], *bounds]


def test_the_school_ages_are_those_quoted(results):
    (_, *bands), *rows = table("children")
    children = results.mapping("select year, scenario, band, round(population) from band_population")
    assert len(rows) == 4
    for label, *quoted in rows:
        year, scenario = re.fullmatch(r"in (\d+)(?:, (\w+))?", label).groups("baseline")
        assert [number(text) for text in quoted] == [children[int(year), scenario, band] for band in bands]


def test_the_what_ifs_bring_the_people_that_their_factors_give(results):
    added = results.mapping("select scenario, sum(migrants) from added_migrants group by all")
    assert added["plant"] == pytest.approx(1500 * 0.5 * 2)
    assert added["homes"] == pytest.approx(800 * 0.92 * 2.6)
