"""Real data passes the checks, with no warning but of what is truly odd in it."""

import pytest

from cohortcast.study import read_study
from cohortcast.study.project import project_dir

# The most warnings that each may have. The US has Katrina's parishes and some rough county estimates, Tennessee a
# relabelled life table, and Wisconsin two towns that lost their people to new villages.
STUDIES = {
    "aargau-2019": 0,
    "australia-states-2016": 0,
    "bristol-2014": 0,
    "norway-2016": 0,
    "portugal-2013": 0,
    "sewrpc-2010": 0,
    "tennessee-2010": 1,
    "un-2020": 0,
    "us-2010": 8,
    "us-2020": 6,
    "wisconsin-2010": 0,
    "wisconsin-towns-2010": 2,
}


def warnings(folder):
    return [note.message for note in read_study(folder).notes if note.severity == "warning"]


@pytest.mark.parametrize("name", STUDIES)
def test_a_real_study_is_neither_refused_nor_flooded(shared, name):
    said = warnings(shared / "studies" / name)
    assert len(said) <= STUDIES[name], said


def test_sound_data_that_is_hard_to_project_is_not_taken_for_a_slip(shared):
    warned = {case.name for case in (shared / "cases/method").iterdir() if warnings(case)}
    assert warned == {"migration-contradicts-censuses"}


def test_the_example_has_no_warning():
    assert warnings(project_dir() / "seeds/example") == []
