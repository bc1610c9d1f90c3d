"""The crosswalk from old areas to present ones."""

import pytest

from cohortcast.study import StudyRefusedError, read_study
from small_study import POPULATION, write_small_study

CHANGES = "old_area,area,year,weight\n"


@pytest.mark.parametrize(
    ("changes", "population"),
    [
        pytest.param("09,02,,", POPULATION.replace("02,", "09,"), id="a launch population under an old code"),
        pytest.param("09,01,2005,0.333\n09,02,2005,0.6665", "+09,2000,,,5", id="a split with rounded weights"),
        pytest.param("01,02,2005,0.1", "+01,2000,,,5\n02,2000,,,5", id="an area that keeps the rest"),
    ],
)
def test_is_accepted(tmp_path, changes, population):
    study = write_small_study(tmp_path, {"area_changes.csv": CHANGES + changes, "population.csv": population})
    assert len(read_study(study).tables["area_changes"].rows) == len(changes.splitlines())


@pytest.mark.parametrize(
    ("changes", "rows", "expected"),
    [
        ("09,08,,\n08,01,,", "", "row 2: '08': area is not listed"),
        ("09,01,2005,0.5\n09,02,2006,0.5", "", "row 2: '09': an old area changes once"),
        ("01,02,,0.6\n01,S,,0.6", "", "row 2: '01': its weights add up to 1.2"),
        ("09,01,,0.9", "", "row 2: '09': its weights add up to 0.9"),
        ("09,01,2000,", "09,2000,,,5", "population.csv, row 10: '09': this area ended in 2000"),
        ("09,01,,", "09,2010,,,5", "row 10: '09': is given as a total, but joins 01 with 01, which is given by sex"),
    ],
)
def test_is_refused(tmp_path, changes, rows, expected):
    with pytest.raises(StudyRefusedError) as caught:
        read_study(write_small_study(tmp_path, {"area_changes.csv": CHANGES + changes, "population.csv": f"+{rows}"}))
    [problem] = caught.value.problems
    assert expected in str(problem)
