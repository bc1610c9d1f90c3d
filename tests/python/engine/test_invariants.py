"""What must hold of any study, shown on the example and on random states with a history."""

import random

import numpy as np
import pandas as pd
import pytest

from engine.histories import LADDERS, LAUNCH, RUNGS, study_with_history

OTHER_SCENARIOS = {
    "a backtest": {"launch_year": 2010, "horizon_year": 2020, "open_age": 70, "parent_open_age": 105},
    "annual": {"step_years": 1, "horizon_year": 2022, "migration": "rates"},
    # Its name comes first, so the base that the others share is worked out under it.
    "a sharer": {"migration_damping": 0.1, "survival_trend": "constant", "local_fertility": "child_woman"},
}
LEDGERS = ("components", "parent_components", "preliminary_components")
POPULATIONS = ("population", "population_single_year", "parent_population", "preliminary_population")


@pytest.fixture(scope="module")
def rebuilt(tmp_path_factory):
    """The same study with more scenarios, and its rows shuffled."""
    study = study_with_history(seed=1)
    for scenario, settings in OTHER_SCENARIOS.items():
        study.set(scenario, **settings)
    for rows in study.tables.values():
        random.Random(1).shuffle(rows)
    return study.build(tmp_path_factory.mktemp("rebuilt"))


def common_rows(results, table, columns="*"):
    query = f"select {columns} from {table} where scenario is null or scenario not in ? order by all"
    return results.frame(query, list(OTHER_SCENARIOS))


@pytest.mark.parametrize(("ladder", "area"), [(ladder, area) for ladder, areas in LADDERS.items() for area in areas])
def test_a_lower_migrant_target_gives_fewer_people_in_every_year(with_history, ladder, area):
    totals = with_history.frame(
        """
        select scenario, year, sum(population) as people
        from (from population union all from parent_population)
        where area = ? and starts_with(scenario, ?) and year > ?
        group by all
        """,
        *(area, ladder, LAUNCH),
    ).pivot(index="scenario", columns="year", values="people")
    assert totals.shape == (len(RUNGS), 4)
    assert (np.diff(totals, axis=0) > 0).all(), totals.to_string()


@pytest.mark.parametrize("table", [*LEDGERS, *POPULATIONS, "indicators", "findings"])
def test_row_order_and_other_scenarios_change_nothing(with_history, rebuilt, table):
    first, second = common_rows(with_history, table), common_rows(rebuilt, table)
    assert len(first) > 0
    pd.testing.assert_frame_equal(first, second, rtol=1e-9, atol=1e-7)


def test_scenarios_share_a_base_only_if_their_pasts_agree(rebuilt):
    bases = rebuilt.mapping("select unnest(sharers), scenario from base.base_scenarios")
    assert (bases["state 0"], bases["county 3"], bases["annual"]) == ("a sharer", "a sharer", "annual")
    assert set(rebuilt.column("select distinct scenario from base.history_cohorts")) == set(bases.values())


@pytest.mark.parametrize("table", POPULATIONS)
def test_two_builds_give_identical_rounded_results(with_history, rebuilt, table):
    first, second = (common_rows(results, table, "* exclude (population)") for results in (with_history, rebuilt))
    pd.testing.assert_frame_equal(first, second, check_exact=True)
