"""The public functions."""

import gc
import os
from pathlib import Path

import duckdb
import pandas as pd
import pytest

import cohortcast
from cohortcast.study import read_study
from cohortcast.study.project import project_dir

AGES = [*(f"{age}-{age + 4}" for age in range(0, 85, 5)), "85+"]


def frames(people=100):
    cells = [("07", year, sex, age, people) for year in (2010, 2020) for sex in ("male", "female") for age in AGES]
    return {
        "settings": pd.DataFrame({"setting": ["horizon_year"], "value": [2030]}),
        "areas": pd.DataFrame({"area": ["07"], "name": ["Dale"], "parent": [None]}).set_index("area"),
        "population": pd.DataFrame(cells, columns=["area", "year", "sex", "age", "population"]),
    }


def at_launch(results):
    return results.sql("select population from population_totals where year = ?", [2020]).iloc[0, 0]


def test_a_rebuild_in_one_process_is_silent_and_never_stale(tmp_path, capfd):
    before = Path.cwd(), dict(os.environ)
    first = cohortcast.build(frames(), tmp_path)
    assert at_launch(first) == 3600
    with duckdb.connect(first.path, read_only=True):
        second = cohortcast.build(frames(200), str(tmp_path))
        assert [at_launch(each) for each in (first, second, cohortcast.open_results(tmp_path))] == [7200] * 3
    assert capfd.readouterr() == ("", "")
    assert (Path.cwd(), dict(os.environ)) == before
    assert second.table("areas")["name"].tolist() == ["Dale"]
    assert list(second.findings.columns) == ["scenario", "severity", "code", "area", "message"]
    assert second.table("run").query("kind == 'input'")["name"].tolist() == ["areas", "population", "settings"]
    with pytest.raises(cohortcast.RequestRefusedError, match="Did you mean population"):
        second.table("populaton")
    with pytest.raises(cohortcast.RequestRefusedError, match="only reads"):
        second.sql("drop table population")


def test_results_without_a_folder_last_as_long_as_their_object(capfd):
    results = cohortcast.build(frames(), progress=True)
    assert "Result tables" in capfd.readouterr().err
    assert at_launch(results) == 3600
    folder = results.path.parent
    del results
    gc.collect()
    assert not folder.exists()


def test_dataframes_are_read_as_their_files_are():
    folder = project_dir() / "seeds/example"
    codes = dict.fromkeys(("area", "parent", "age", "size"), str)
    given = {path.stem: pd.read_csv(path, dtype=codes) for path in folder.glob("*.csv") if "reading" not in path.name}
    given["births"]["period_start"] = pd.to_datetime(given["births"]["period_start"])
    from_frames, from_files = read_study(given), read_study(folder)
    with duckdb.connect() as connection:
        for name, table in from_files.tables.items():
            rows = [
                connection.sql(f"select * exclude (source_row) from ({each.select_in(connection)}) order by all").df()
                for each in (from_frames.tables[name], table)
            ]
            pd.testing.assert_frame_equal(*rows)


def test_check_gives_the_readers_findings():
    study = frames()
    study["deaths"] = pd.DataFrame({"area": ["07"], "year": [2019], "deaths": ["Suppressed"]})
    checked = cohortcast.check(study)
    assert checked.rows["population"] == 72
    assert "unknown_set_aside" in checked.findings["code"].tolist()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"birts": pd.DataFrame({"area": ["07"]})}, "birts: no table has this name; did you mean 'births'"),
        ({"births": [1, 2]}, "births: is a list; give a pandas DataFrame"),
        ({"population": pd.DataFrame()}, "population: this table is required"),
        ({"population": frames(-1)["population"]}, "population, row 1: '-1'"),
    ],
)
@pytest.mark.parametrize("function", [cohortcast.check, cohortcast.build])
def test_a_refused_study_raises_one_error(function, changes, cause):
    with pytest.raises(cohortcast.StudyRefusedError, match=cause):
        function(frames() | changes)


def test_what_is_not_there_is_refused(tmp_path):
    with pytest.raises(cohortcast.StudyRefusedError, match="a study is a folder"):
        cohortcast.check(str(tmp_path / "nowhere"))
    with pytest.raises(cohortcast.RequestRefusedError, match="There are no results"):
        cohortcast.open_results(tmp_path)
