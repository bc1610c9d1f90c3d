"""The command line and the build runner, on the toy project."""

import io
import os
import subprocess
import sys
from importlib.metadata import version

import duckdb
import pytest
from rich.console import Console
from typer.main import get_command
from typer.testing import CliRunner

from cohortcast.cli import app
from cohortcast.cli.terminal import show_progress
from cohortcast.results.destination import keep_log
from cohortcast.runner.build import build
from cohortcast.runner.stages import Listener, StageProgress
from cohortcast.study import Note
from small_study import POPULATION, write_small_study
from support.toy import stand_in, write_toy


def snapshot(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def write_earlier_results(out):
    earlier = out.with_name("earlier.duckdb")
    with duckdb.connect(earlier) as connection:
        connection.execute("create table run as select 'version' as kind, 'cohortcast' as name, 'earlier' as value")
    out.mkdir()
    earlier.replace(out / "cohortcast.duckdb")


@pytest.fixture(scope="module")
def toy(tmp_path_factory):
    """Stand the toy project in for the real one, with a cache and a working directory of its own."""
    root = write_toy(tmp_path_factory.mktemp("toy"))
    (root / "cwd").mkdir()
    with pytest.MonkeyPatch.context() as patch:
        stand_in(root, patch)
        patch.chdir(root / "cwd")
        patch.setenv("DBT_TARGET", "production")
        patch.setenv("DBT_ENGINE_EMPTY", "true")
        patch.setenv("COHORTCAST_DATABASE", "mine.duckdb")
        yield root


@pytest.fixture(scope="module")
def succeeded(toy):
    out = toy / "it's #1 {{ out }} [é]?"
    write_earlier_results(out)
    (out / "cohortcast.duckdb.wal").write_text("earlier")
    keep_log("earlier", out)
    project, environment = snapshot(toy / "project"), dict(os.environ)
    result = run("build", write_small_study(toy / "good"), "--out", out)
    assert result.exit_code == 0, result.output
    return result, out, snapshot(toy / "project") == project, dict(os.environ) == environment


@pytest.fixture(scope="module")
def failed(toy, succeeded):
    out = toy / "it's {{ failed }}"
    write_earlier_results(out)
    study = write_small_study(toy / "bad", {"population.csv": POPULATION.replace(",23", ",230")})
    return run("build", study, "--out", f"../{out.name}"), out


def test_a_build_publishes_the_study_in_one_closed_file(succeeded):
    _, out, _, _ = succeeded
    assert sorted(path.name for path in out.iterdir()) == ["cohortcast.duckdb", "report.html"]
    with duckdb.connect(str(out / "cohortcast.duckdb"), read_only=True) as connection:
        assert connection.execute("select sum(population) from population where year = 2010").fetchall() == [(132,)]
        [(tags,)] = connection.execute("select tags from duckdb_databases() where not internal").fetchall()
    assert tags["storage_version"].startswith("v1.0.0")


def test_a_build_leaves_the_project_the_working_directory_and_the_environment_alone(toy, succeeded):
    _, _, is_project_unchanged, is_environment_unchanged = succeeded
    assert is_project_unchanged
    assert is_environment_unchanged
    assert (toy / "cwd").samefile(".")
    assert snapshot(toy / "cwd") == {}


def test_a_build_names_its_stages_in_order(toy, succeeded):
    heard = []

    class Recorder(Listener):
        def progressed(self, stages):
            heard.append([(stage.name, stage.total - stage.done) for stage in stages])

    build(toy / "good", toy / "heard", Recorder())
    stages = ["Preparing the inputs", "Survival", "Result tables", "Checking the results"]
    assert heard[-1] == [(stage, 0) for stage in stages]


def test_a_terminal_sees_the_first_unfinished_stage():
    console = Console(file=io.StringIO(), force_terminal=True, width=80, _environ={})
    with show_progress(console, with_notes=False) as listener:
        stages = [("Survival", 2, 2), ("Fertility", 1, 2), ("Migration", 2, 2), ("Projection", 0, 2)]
        listener.progressed([StageProgress(*stage) for stage in stages])
    assert "Fertility" in console.file.getvalue()
    assert "Projection" not in console.file.getvalue()


@pytest.mark.parametrize("with_notes", [True, False])
def test_the_readers_notes_are_printed_at_once_only_on_request(with_notes):
    console = Console(file=io.StringIO())
    with show_progress(console, with_notes=with_notes) as listener:
        listener.study_read([Note("warning", "odd", "An odd row.")])
    assert console.file.getvalue() == ("  warn  An odd row.\n" if with_notes else "")


def test_a_build_prints_only_totals_warnings_and_a_count_of_notes_as_plain_text(succeeded):
    result, out, _, _ = succeeded
    assert [" ".join(line.split()) for line in result.stdout.splitlines()[3:]] == [
        "[bold]high 2010 132 2020 264 +100.0%",
        "",
        "2 warnings, also in the report:",
        "thin: County 02 (02): [/few] people",
        "thin: County 01 (01): [/few] people",
        "0 notes on how the data were used: see the report, or the table findings.",
        "",
        f"The results are in {out.resolve() / 'cohortcast.duckdb'}",
        f"The report is {out.resolve() / 'report.html'}",
    ]


def test_a_failure_publishes_nothing_and_keeps_the_log(failed):
    result, out = failed
    assert result.exit_code == 1
    assert sorted(path.name for path in out.iterdir()) == ["cohortcast.duckdb", "failed_build.log"]
    with duckdb.connect(str(out / "cohortcast.duckdb"), read_only=True) as connection:
        assert connection.execute("select value from run").fetchall() == [("earlier",)]
    assert str(out.resolve() / "failed_build.log") in result.stderr


def test_a_failed_check_is_named_with_its_purpose_and_rows(failed):
    expected = "counts_are_small failed on 1 row.\n  No count may pass 50 in any area.\n  area = 02, population = 230.0"
    assert expected in failed[0].stderr
    assert failed[0].stdout == "Preparing the inputs and projecting.\n"


def test_a_failed_model_is_named_with_its_stage(failed):
    assert "Survival: the table small could not be built." in failed[0].stderr
    assert "too many to count" in failed[0].stderr


def test_a_second_build_reuses_the_parse_of_the_first(failed):
    log = (failed[1] / "failed_build.log").read_text(encoding="utf-8")
    assert "Running with dbt" in log
    assert "full parse" not in log


def test_a_refused_study_exits_2_and_touches_nothing(tmp_path):
    study = write_small_study(tmp_path / "study", {"population.csv": "+[/x],2010,,,1"})
    result = run("build", study, "--out", tmp_path / "out")
    assert result.exit_code == 2
    assert "population.csv, row 10: '[/x]': area is not listed" in result.stderr
    assert not (tmp_path / "out").exists()


def test_a_study_that_is_not_there_is_refused(tmp_path):
    result = run("build", tmp_path / "nowhere", "--out", tmp_path / "out")
    assert result.exit_code == 2
    assert "a study is a folder" in result.stderr


def test_a_folder_that_cannot_be_made_is_explained(tmp_path):
    study = write_small_study(tmp_path)
    result = run("build", study, "--out", study / "areas.csv" / "out")
    assert result.exit_code == 1
    assert "The results could not be written" in result.stderr


@pytest.mark.parametrize("command", ["", *get_command(app).commands])
def test_every_command_has_help(command):
    result = run(*command.split(), "--help")
    assert (result.exit_code, "Usage" in result.stdout) == (0, True)


def test_a_missing_argument_is_named():
    result = run("build")
    assert (result.exit_code, "Missing argument" in result.stderr) == (2, True)


def test_the_module_shows_its_version():
    result = subprocess.run([sys.executable, "-m", "cohortcast", "--version"], capture_output=True, text=True)
    assert result.stdout == f"cohortcast {version('cohortcast')}\n"
