"""`released/` holds what release 5c2a753 offered and wrote. Nothing in it is ever changed to make a test pass."""

import json
import lzma
from pathlib import Path

import pytest
from typer.testing import CliRunner

from cohortcast.cli import app
from support.studies import Results

RELEASED = Path(__file__).with_name("released")


@pytest.fixture(scope="session")
def cohortcast():
    """Runs a command that must succeed, and gives what it printed."""

    def run(*arguments):
        result = CliRunner().invoke(app, list(map(str, arguments)), env={"COLUMNS": "400"}, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    return run


@pytest.fixture(scope="session")
def released():
    return json.loads((RELEASED / "interface.json").read_text("utf-8"))


@pytest.fixture(scope="session")
def stored(tmp_path_factory):
    """The results that the release built from `released/study`."""
    path = tmp_path_factory.mktemp("stored") / "cohortcast.duckdb"
    path.write_bytes(lzma.decompress((RELEASED / "cohortcast.duckdb.xz").read_bytes()))
    return Results(path)


@pytest.fixture(scope="session")
def rebuilt(cohortcast, tmp_path_factory):
    """The results that the same study gives today."""
    out = tmp_path_factory.mktemp("rebuilt")
    cohortcast("build", RELEASED / "study", "--out", out, "--keep-steps")
    return Results(out / "cohortcast.duckdb")
