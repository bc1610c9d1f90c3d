"""Whatever happens to a build, the folder holds whole results: the last ones, or the new ones."""

import shutil
import signal
import subprocess
import sys

import duckdb
import pytest

from support import toy
from support.studies import Study, age_labels

resource = pytest.importorskip("resource", reason="a full disk is simulated by a limit on file size")


def start(folder, out, people, program=("-m", "cohortcast"), **options):
    study = Study()
    study.set(horizon_year=2025)
    study.add("areas", area="town")
    for sex in ("female", "male"):
        for age in age_labels(5, 85):
            study.add("population", area="town", year=2020, sex=sex, age=age, population=people)
    command = [sys.executable, *program, "build", study.write(folder / str(people)), "--out", out]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)


def contents(out):
    return {path.name: path.read_bytes() for path in out.iterdir() if path.is_file()}


@pytest.fixture
def out(built, tmp_path):
    return shutil.copytree(built("example").path.parent, tmp_path / "out")


def test_a_full_disk_leaves_the_last_results(tmp_path, out):
    def fill_the_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    before = contents(out)
    build = start(tmp_path, out, 100, preexec_fn=fill_the_disk)
    said = build.communicate()[0]
    assert build.returncode == 1
    assert "Traceback" not in said
    assert "File too large" in said
    assert contents(out).items() >= before.items()


def test_killed_and_simultaneous_builds_under_an_open_dashboard(tmp_path, out):
    before = contents(out)
    killed = start(tmp_path, out, 100)
    assert any("Preparing the inputs" in line for line in killed.stdout)
    killed.kill()
    killed.communicate()
    assert contents(out) == before
    assert list(out.glob(".building-*"))

    with duckdb.connect(str(out / "cohortcast.duckdb"), read_only=True) as dashboard:
        on_the_toy = (toy.__file__, toy.write_toy(tmp_path / "toy"))
        builds = [start(tmp_path, out, people, on_the_toy) for people in (20, 30)]
        assert [(build.communicate()[0].count("The results are in"), build.returncode) for build in builds] == [
            (1, 0)
        ] * 2
        assert dashboard.execute("select count(distinct area) from population").fetchall() == [(8,)]

    assert sorted(path.name for path in out.iterdir()) == ["cohortcast.duckdb", "report.html"]
    with duckdb.connect(str(out / "cohortcast.duckdb"), read_only=True) as results:
        launch = results.execute("select distinct population from population where year = 2020").fetchall()
    assert launch in ([(20,)], [(30,)])
