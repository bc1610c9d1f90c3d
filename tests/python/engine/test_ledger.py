"""The product and the NumPy engine give the same ledger on random studies, all packed into one build."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest

from engine.numpy_engine import KEYS, project
from engine.random_worlds import random_world, study_of

WORLD = random_world(seed=1)
BRANCHES = [
    *("net rate", "net count", "in-migrants", "out-rate", "in-rate on the parent", "in-rate on a reference area"),
    *("own migration over a borrowed net rate", "transfers", "birth share", "fertility_rate", "cohort_fertility_rate"),
    *("two_k", "one_k", "cohort kept out of a fit", "overlapping group fitted", "held at zero"),
    *("migrants exposed", "women at risk", "loss held to the survivors", "flood"),
    *("births assumed", "deaths assumed", "population assumed"),
    *("migrants controlled against the family's sign", "migrants controlled by size"),
    *(f"{column} {how}" for column in ("births", "migrants", "deaths", "end") for how in ("controlled", "held")),
]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return study_of(WORLD).build(tmp_path_factory.mktemp("random"))


@pytest.fixture(scope="module")
def expected():
    return project(WORLD)


def assert_same(actual, expected):
    actual = actual.set_index(KEYS).sort_index()
    assert sorted(actual.columns) == sorted(expected.columns)
    lone = actual.index.symmetric_difference(expected.index)
    assert lone.empty, f"{len(lone)} cohorts are in one ledger only, such as {lone[0]}"
    actual = actual[expected.columns].astype(float)
    # The absolute part is for differences, such as an adjustment, that cancel to nothing.
    differs = ~np.isclose(actual, expected, rtol=1e-9, atol=1e-9, equal_nan=True)
    both = pd.concat({"product": actual, "engine": expected}, axis=1).loc[:, np.tile(differs.any(axis=0), 2)]
    wrong = both[differs.any(axis=1)].sort_index(level="year")
    assert wrong.empty, f"{len(wrong)} cohorts differ, the earliest first:\n{wrong.head(10).to_string()}"


@pytest.mark.parametrize(("table", "has_children"), [("components", False), ("preliminary_components", True)])
def test_the_ledger_is_the_engines(results, expected, table, has_children):
    areas = [area.code for area in WORLD.areas if bool(area.children) == has_children]
    additive = [name for name, is_additive in WORLD.subgroups.items() if is_additive]
    wanted = expected[expected.index.isin(areas, "area") & expected.index.isin(additive, "subgroup")]
    assert_same(results.frame(f"select * exclude (age_group) from {table}"), wanted)


def test_the_ledger_of_an_overlapping_group_is_the_engines(results, expected):
    wanted = expected[expected.index.isin(["speakers"], "subgroup")].drop(columns="age_to")
    columns = ", ".join([*KEYS, *wanted.columns])
    assert_same(results.frame(f"select {columns} from projection.ledger where subgroup = 'speakers'"), wanted)


def test_the_random_studies_reach_every_branch_of_the_step():
    reached = Counter()
    project(WORLD, reached)
    assert {branch: reached[branch] for branch in BRANCHES if reached[branch] < 10} == {}


def test_the_random_studies_have_every_shape():
    settings = [scenario.settings for scenario in WORLD.scenarios]
    assert {(one["step_years"], one["open_age"] < one["parent_open_age"]) for one in settings} == {
        (width, differ) for width in (1, 5) for differ in (False, True)
    }
    assert {area.code.count(".") + 1 for area in WORLD.areas if not area.children} == {1, 2, 3}


def test_a_closed_scenario_has_no_migrants_whatever_is_assumed(results):
    [closed] = [scenario for scenario in WORLD.scenarios if scenario.settings["migration"] == "none"]
    assert any(total.measure == "net_migrants" for one in closed.assumed.values() for total in one.totals)
    assert results.value("select max(abs(net_migrants)) from components where scenario = ?", closed.name) == 0
