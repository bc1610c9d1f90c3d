"""US counties from 2020, and the screens, against a demographer's own checks."""

import runpy

import duckdb
import pandas as pd
import pytest

from screening.codes import CODES
from support.studies import Study


@pytest.fixture(scope="module", params=["as it is", "with group quarters"])
def results(request, built, shared, tmp_path_factory):
    if request.param == "as it is":
        return built("us-2020")
    study = Study.read(shared / "studies/us-2020")
    quarters = pd.read_csv(shared / "tables/county_group_quarters_2020.csv", dtype=str)
    quarters = quarters[quarters["area"].isin({row["area"] for row in study.tables["areas"]})]
    study.extend("group_quarters", quarters.assign(kind=quarters["facility"]))
    return study.build(tmp_path_factory.mktemp("quarters"))


@pytest.fixture(scope="module")
def failed(results, shared):
    failures = runpy.run_path(str(shared / "plausibility/run.py"))["failures"]
    with duckdb.connect(results.path, read_only=True) as connection:
        return failures(shared / "studies/us-2020", connection)


def test_ten_counties_at_most_fail_a_check_and_no_state_does(failed):
    areas = set().union(*failed.values())
    assert len(areas) <= 10
    assert all(len(area) == 5 for area in areas)
    assert not failed[7]


def test_the_floor_at_zero_makes_no_noticeable_share_of_a_county(results):
    made = results.mapping("""
        select area, sum(adjustment) / sum(start_population) from components
        semi join (from findings where code = 'held_at_zero') using (area) where year = 2020 group by area
    """)
    # The deaths that are recorded for Kingman County from 2020 are two and a half times its usual number.
    assert made.keys() <= {"20095"}
    assert all(share < 0.01 for share in made.values())


def test_every_area_that_fails_a_check_has_its_warning(results, failed):
    assert failed.keys() == CODES.keys()
    for check, areas in failed.items():
        warned = set(
            results.column("select area from findings where list_contains(?, code)", [*CODES[check], "held_at_zero"])
        )
        assert areas - warned == set(), check
