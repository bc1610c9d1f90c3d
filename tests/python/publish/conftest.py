import shutil

import duckdb
import pytest
from playwright.sync_api import sync_playwright
from typer.testing import CliRunner

from cohortcast.cli import app
from cohortcast.results.report import write_report
from support.browser import Report, launch

UNREAD = ("rates", "controls", "education", "households", "traits", "population_wide")


@pytest.fixture(scope="session")
def cohortcast():
    """Runs a command on some results, checks its exit code, and gives what it printed."""

    def run(results, *arguments, exits=0, stdin=None):
        where = ["--results", str(getattr(results, "path", results))] if results else []
        result = CliRunner().invoke(
            app, [*map(str, arguments), *where], input=stdin, env={"COLUMNS": "400"}, catch_exceptions=False
        )
        assert result.exit_code == exits, result.output
        return result.stderr if exits else result.stdout

    return run


@pytest.fixture(scope="session")
def example(built):
    return built("example")


@pytest.fixture(scope="session", params=["wisconsin-2010", "tennessee-2010", "portugal-2013"])
def real(request, built):
    return built(request.param)


@pytest.fixture(scope="session")
def odd_names():
    return {
        "03001": '=HYPERLINK("x","y")',
        "03003": "<r>&[bold]</r>",
        "03005": "@Évora\x1b[2J, 'the'\nold",
        "03007": "-Twin",
        "03009": "-Twin",
    }


@pytest.fixture(scope="session")
def odd(example, odd_names, tmp_path_factory):
    """The example's results, with names that programs like to misread, in a folder with such a name."""
    folder = tmp_path_factory.mktemp("odd") / "it's #1 [é]"
    folder.mkdir()
    with duckdb.connect(shutil.copy(example.path, folder)) as connection:
        connection.executemany("update main.areas set name = $2 where area = $1", list(odd_names.items()))
    return folder


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visit(browser):
    """Opens reports offline, and fails the test if any of them had a problem."""
    context = browser.new_context(offline=True)
    reports = []

    def open_report(path, width=1280, **choice):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        reports.append(Report(page, path, **choice))
        return reports[-1]

    yield open_report
    context.close()
    assert [problem for report in reports for problem in report.problems] == []


@pytest.fixture
def altered(built, tmp_path):
    """Writes the report of a copy of the example's schema `main`, after running some SQL on it."""

    def write(sql):
        with duckdb.connect(tmp_path / "copy.duckdb") as copy:
            copy.execute(f"attach '{shutil.copy(built('example').path, tmp_path / 'whole.duckdb')}' (read_only)")
            for [table] in copy.execute("show tables from whole.main").fetchall():
                if table not in UNREAD:
                    copy.execute(f"create table {table} as from whole.main.{table}")
            copy.execute(sql)
        write_report(tmp_path / "copy.duckdb", tmp_path / "report.html")
        return tmp_path / "report.html"

    return write
