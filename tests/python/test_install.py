"""The wheel carries the dbt project, and runs away from the checkout."""

import os
import subprocess
import sys

import duckdb

from cohortcast.study.project import project_dir


def python(*arguments, **options):
    result = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def snapshot(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


def test_an_installed_wheel_builds_its_starter_and_writes_nothing_into_itself(tmp_path):
    install, elsewhere = tmp_path / "install", tmp_path / "elsewhere"
    offline = ("--no-deps", "--no-index", "--disable-pip-version-check")
    python("-m", "pip", "wheel", *offline, "--no-build-isolation", "--wheel-dir", tmp_path, project_dir())
    python("-m", "pip", "install", *offline, "--target", install, *tmp_path.glob("*.whl"))
    elsewhere.mkdir()
    options = {
        "cwd": elsewhere,
        "env": os.environ | {"PYTHONPATH": str(install), "XDG_CACHE_HOME": str(tmp_path / "cache")},
    }
    before = snapshot(install)

    used = python("-c", "from cohortcast.study.project import project_dir; print(project_dir())", **options)
    python("-m", "cohortcast", "init", "study", "--xlsx", **options)
    (elsewhere / "study" / "migration.csv").write_text("area,year,net_migrants\n03003,2019,Suppressed")
    python("-m", "cohortcast", "build", "study", "--out", "results", **options)

    assert used.startswith(str(install.resolve()))
    assert snapshot(install) == before
    assert not list(install.rglob("settings_page.py")), "what writes the seeds is not shipped"
    assert sorted(path.name for path in elsewhere.iterdir()) == ["results", "study"]
    with duckdb.connect(str(elsewhere / "results" / "cohortcast.duckdb"), read_only=True) as connection:
        [(people,)] = connection.execute("select sum(population) from main.population").fetchall()
        notes = connection.execute("select scenario, severity, area from findings where code = 'unknown_set_aside'")
        assert notes.fetchall() == [("base", "warning", "03003")], "the reader's notes are published"
    assert people > 0
