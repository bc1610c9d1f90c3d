"""A build replaces only what Cohortcast wrote, and says before it begins if it cannot finish."""

import lzma
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pytest
from typer.testing import CliRunner

from cohortcast.cli import app
from cohortcast.results.destination import check_destination, keep_log, publish
from cohortcast.results.errors import BuildFailedError, BuildRefusedError
from cohortcast.runner import build as _build
from cohortcast.runner.size import Size, check_room
from small_study import write_small_study
from support.toy import REPORT

RELEASED_RESULTS = Path(__file__).parent / "promises/released/cohortcast.duckdb.xz"
RELEASED_REPORT = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' data:; \
style-src 'unsafe-inline'; img-src data:">
<title>Population projection</title>
<link rel="icon" href="data:,">
<style>"""


@pytest.fixture
def refused(tmp_path, monkeypatch):
    """Runs a command that must be refused before anything is projected, and gives what it said."""
    monkeypatch.setattr(_build, "_project", lambda *_: pytest.fail("the projection was begun"))

    def run(command, out):
        study = write_small_study(tmp_path / "study")
        result = CliRunner().invoke(app, [command, str(study), "--out", str(out)], catch_exceptions=False)
        assert result.exit_code == 2, result.output
        return result.stderr

    return run


@pytest.fixture
def released(tmp_path):
    (out := tmp_path / "released").mkdir()
    (out / "cohortcast.duckdb").write_bytes(lzma.decompress(RELEASED_RESULTS.read_bytes()))
    (out / "report.html").write_bytes(RELEASED_REPORT.encode())
    return out


def with_free_bytes(monkeypatch, free):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=free))


@pytest.mark.parametrize("name", ["report.html", "cohortcast.duckdb", "cohortcast.duckdb.wal"])
def test_a_file_of_the_users_is_named_and_kept(refused, tmp_path, name):
    (out := tmp_path / "out").mkdir()
    (out / name).write_text("<title>Population projection</title> for the board, made with Cohortcast")
    assert f"{name} was not written by Cohortcast" in refused("build", out)
    assert [(path.name, "board" in path.read_text()) for path in out.iterdir()] == [(name, True)]


def test_a_database_of_the_users_is_refused(tmp_path):
    with duckdb.connect(tmp_path / "cohortcast.duckdb") as connection:
        connection.execute("create table population as select 1 as people")
    with pytest.raises(BuildRefusedError):
        check_destination(tmp_path)


def test_the_files_of_the_release_are_ours_even_while_a_program_writes_to_them(released):
    check_destination(released)
    hold = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); sys.stdin.read()"
    command = [sys.executable, "-c", hold, released / "cohortcast.duckdb"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        writer.stdout.readline()
        check_destination(released)


def test_a_file_that_appears_during_the_build_is_kept_and_so_are_the_results(released, tmp_path):
    (out := tmp_path / "out").mkdir()
    (out / "report.html").write_text("mine")
    with pytest.raises(BuildFailedError, match="appeared during the build"):
        publish(released / "cohortcast.duckdb", out)
    assert (out / "report.html").read_text() == "mine"
    assert {path.name for path in out.iterdir()} == {"report.html", "report.new.html", "cohortcast.new.duckdb"}


def test_a_log_of_the_users_outlasts_failures_and_a_success(released, tmp_path):
    (out := tmp_path / "out").mkdir()
    (out / "failed_build.log").write_text("mine")
    assert [keep_log("an error", out).name for _ in range(2)] == ["failed_build-2.log"] * 2
    (released / "report.html").write_text(REPORT)
    publish(released / "cohortcast.duckdb", out)
    assert {path.name: path.read_text() for path in out.glob("*.log")} == {"failed_build.log": "mine"}


def test_a_refused_backtest_leaves_no_folder(refused, tmp_path):
    assert "needs three counts" in refused("backtest", tmp_path / "new" / "what if?")
    assert not (tmp_path / "new").exists()


def test_a_build_that_the_disk_cannot_hold_is_refused_at_once(refused, tmp_path, monkeypatch):
    with_free_bytes(monkeypatch, 10_000)
    assert "The disk cannot hold this build of 3 areas in 1 scenario" in refused("build", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_long_build_is_announced_and_one_that_may_fit_is_tried(tmp_path, monkeypatch):
    tracts = Size(areas=85_000, scenarios=1, cohorts=19_000_000)
    with_free_bytes(monkeypatch, 100e9)
    assert check_room(Size(areas=73, scenarios=2, cohorts=33_000), tmp_path) is None
    assert "19.0 million cohorts. Expect about 17 minutes" in check_room(tracts, tmp_path)
    assert "may not be enough" not in check_room(tracts, tmp_path)
    with_free_bytes(monkeypatch, 10e9)
    assert "Only 10.0 GB is free, which may not be enough" in check_room(tracts, tmp_path)
