import shutil

import duckdb
import pytest
from typer.testing import CliRunner

from cohortcast.cli import app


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
