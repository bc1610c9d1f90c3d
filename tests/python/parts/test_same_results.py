"""A build in parts gives what one build gives."""

import shutil

import duckdb
import pytest

import cohortcast
from parts.builds import Heard
from parts.same import differences
from parts.trees import FREE, TIED, random_study
from support.studies import Results


def test_scenarios_with_ties_and_without_give_the_same(tmp_path, planned):
    study = random_study(2, TIED).write(tmp_path / "study")
    heard = Heard()
    split = cohortcast.build(study, tmp_path / "split", parts=5, progress=heard)
    assert heard.progress[-1].total == 5
    assert len({part.scenarios for part in planned}) == 4
    assert {part.scenarios for part in planned if part.shared} == {("annual",)}
    assert differences(cohortcast.build(study, tmp_path / "whole").path, split.path) == {}


def test_a_failed_build_publishes_nothing_and_the_next_takes_up_its_parts(free, tmp_path, planned):
    study, whole = free

    def stop(done):
        if done == 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cohortcast.build(study, tmp_path, parts=3, progress=Heard(stop))
    assert [path.name for path in tmp_path.iterdir()] == [".finished-parts"]

    heard = Heard()
    split = cohortcast.build(study, tmp_path, parts=3, progress=heard)
    assert heard.said == ["Taking up 1 of 3 parts from an earlier build."]
    assert all({"n", "world"} <= part.shared for part in planned)
    assert sorted({parts.done for parts in heard.progress}) == [1, 2, 3]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cohortcast.duckdb", "report.html"]
    assert differences(whole, split.path) == {}


def test_the_random_study_fills_the_tables_that_span_parts(free):
    """Else the comparisons would prove little."""
    results = Results(free[1])
    for table in ("parent_population_single_year", "band_intervals", "population_draws", "added_migrants", "findings"):
        assert results.value(f"select count(*) from {table} where area = 'n'") > 0
    assert results.value("select count(*) from backtest_errors where area = 'n'") > 0
    assert set(FREE) < set(results.column("select scenario from scenarios"))


@pytest.mark.parametrize(
    "fault",
    [
        "update indicators set value = value * 1.00001 where area = 'n' and indicator = 'median_age'",
        "update population set population_rounded = population_rounded + 1 where area = 'island/0'",
        "insert into findings from findings limit 1",
        "delete from intervals where area = 'n'",
    ],
)
def test_the_comparison_finds_a_fault(free, tmp_path, fault):
    with duckdb.connect(copy := shutil.copy(free[1], tmp_path)) as connection:
        connection.execute(fault)
    assert len(differences(free[1], copy)) == 1


def test_a_study_that_cannot_be_split_says_why_and_is_built_whole(tmp_path):
    study = random_study(3, {"paper": TIED["paper"]})
    for rows in study.tables.values():
        rows[:] = [row for row in rows if not row.get("area", "").startswith("island")]
    heard = Heard()
    results = cohortcast.build(study.write(tmp_path / "study"), tmp_path / "out", parts=4, progress=heard)
    assert heard.said == [
        "The study cannot be split: n stays whole in the scenario paper, since the method controls its areas to it."
    ]
    assert heard.progress == []
    assert len(results.table("population")) > 0


@pytest.mark.parametrize("options", [{"parts": 0}, {"parts": 2, "keep_steps": True}])
def test_options_that_cannot_be_met_are_refused(tmp_path, options):
    with pytest.raises(cohortcast.BuildRefusedError, match="parts"):
        cohortcast.build(tmp_path / "unread", tmp_path / "out", **options)
