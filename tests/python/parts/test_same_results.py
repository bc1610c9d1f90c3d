"""A build in parts gives what one build gives."""

import pytest

import cohortcast
from parts.builds import Heard
from parts.same import differences
from parts.trees import FREE, TIED, random_study
from support.studies import Results


def test_scenarios_with_ties_and_without_give_the_same(tmp_path):
    study = random_study(2, TIED).write(tmp_path / "study")
    heard = Heard()
    split = cohortcast.build(study, tmp_path / "split", parts=3, progress=heard)
    assert heard.progress[-1].total == 3
    assert differences(cohortcast.build(study, tmp_path / "whole").path, split.path) == {}


def test_a_failed_build_publishes_nothing_and_the_next_takes_up_its_parts(free, tmp_path):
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
    assert sorted({parts.done for parts in heard.progress}) == [1, 2, 3]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cohortcast.duckdb", "report.html"]
    assert differences(whole, split.path) == {}


def test_the_random_study_fills_the_tables_that_span_parts(free):
    """Else the comparisons would prove little."""
    results = Results(free[1])
    for table in ("parent_population_single_year", "band_intervals", "population_draws", "added_migrants", "findings"):
        assert results.value(f"select count(*) from {table} where area = 'n'") > 0
    assert results.value("select count(*) from backtest_errors where area = 'n'") > 0
    assert results.value(
        "select count(*) from population_totals semi join areas using (area) where area like 'n/%'"
    ) > (0.8 * results.value("select count(*) from population_totals"))
    assert set(FREE) < set(results.column("select scenario from scenarios"))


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
