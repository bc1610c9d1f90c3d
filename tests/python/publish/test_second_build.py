"""The example is built again, by another process and into a folder with an awkward name."""

import subprocess
import sys

import duckdb
import pytest

from cohortcast.results.destination import check_destination
from cohortcast.runner.size import measure
from cohortcast.study import load_study, read_study
from cohortcast.study.project import project_dir

EXAMPLE = project_dir() / "seeds/example"


@pytest.fixture(scope="module")
def again(tmp_path_factory):
    out = tmp_path_factory.mktemp("again") / """what if? #2, 50%25 "it's" [é*]"""
    subprocess.run([sys.executable, "-m", "cohortcast", "build", EXAMPLE, "--out", out], check=True)
    return out


def texts(folder):
    return {path.name: path.read_text("utf-8") for path in folder.glob("csv/*") if path.stem != "run"}


def test_two_builds_export_the_same_text(cohortcast, example, again, tmp_path):
    cohortcast(example, "export", "--format", "csv", "--out", tmp_path)
    cohortcast(again, "export", "--format", "csv")
    first, second = texts(tmp_path), texts(again / "export")
    assert len(first) > 30
    assert [name for name in first if first[name] != second[name]] == []


def test_two_builds_agree_in_every_digit(cohortcast, example, again):
    query = ("sql", "from population_totals order by all", "--format", "csv")
    assert cohortcast(example, *query) == cohortcast(again, *query)


def test_every_command_works_in_the_folder(cohortcast, again):
    check_destination(again)
    assert "Elmsworth" in cohortcast(again, "explain", "Elmsworth", 2030)
    for _ in range(2):
        assert cohortcast(again, "export", "--table", "areas").count("wrote") == 2
    assert [path.name for path in again.parent.iterdir()] == [again.name]


def test_the_size_that_is_foreseen_is_the_size_that_is_built(example):
    with duckdb.connect() as connection:
        load_study(read_study(EXAMPLE), connection)
        size = measure(connection)
    count = "select (select count(*) from {0}) + (select count(*) from parent_{0})"
    assert size.cohorts == pytest.approx(example.value(count.format("components")), rel=0.02)
    assert size.single_ages == pytest.approx(example.value(count.format("population_single_year")), rel=0.02)
