"""A new user's first steps: init, check and build."""

import subprocess
import sys

import pytest
from typer.testing import CliRunner

from cohortcast.cli import app
from cohortcast.study import read_study
from small_study import write_small_study


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def test_init_writes_the_same_study_in_both_forms(tmp_path):
    assert run("init", tmp_path / "csv").exit_code == run("init", tmp_path / "xlsx", "--xlsx").exit_code == 0
    files, sheets = read_study(tmp_path / "csv"), read_study(tmp_path / "xlsx")
    assert files.notes == sheets.notes == []
    assert [name for name, table in files.tables.items() if not table.rows.equals(sheets.tables[name].rows)] == []


def test_init_overwrites_nothing(tmp_path):
    before = (write_small_study(tmp_path) / "areas.csv").read_bytes()
    result = run("init", tmp_path)
    assert (result.exit_code, (tmp_path / "areas.csv").read_bytes()) == (2, before)
    assert "it is not empty" in result.stderr


def test_check_says_what_will_be_borrowed_and_never_imports_dbt(tmp_path):
    study = write_small_study(tmp_path, {"births.csv": "area,year,births\n01,2009,5"})
    command = [sys.executable, "-X", "importtime", "-m", "cohortcast", "check", str(study)]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert " dbt" not in result.stderr
    assert "launch_year is not set: the launch is 2010" in result.stdout
    assert "No births for 1 area (02): fertility is borrowed from above." in result.stdout
    assert "No life table for 2 areas (01, 02): mortality by age starts from the built-in one." in result.stdout
    assert "No earlier population by age, and no migration, for 2 areas" in result.stdout


@pytest.mark.parametrize("name", ["areas.csv", "nothing.xlsx"])
def test_check_refuses_what_is_no_study(tmp_path, name):
    result = run("check", write_small_study(tmp_path) / name)
    assert result.exit_code == 2
    assert "with 1 problem" in result.stderr
