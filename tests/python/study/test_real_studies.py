"""Real data passes the checks."""

import pytest

from cohortcast.study import StudyRefusedError, read_study

STUDIES = (
    "aargau-2019",
    "bristol-2014",
    "portugal-2013",
    "sewrpc-2010",
    "tennessee-2010",
    "us-2010",
    "us-2020",
    "wisconsin-2010",
)


@pytest.mark.parametrize("name", STUDIES)
def test_nothing_is_wrong_but_a_method_that_is_not_offered(shared, name):
    try:
        read_study(shared / "studies" / name)
        problems = []
    except StudyRefusedError as error:
        problems = error.problems
    assert [str(problem) for problem in problems if problem.kind != "bad method"] == []
