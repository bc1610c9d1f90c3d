"""A study with no ages anywhere, and the weight that it learns."""

import pytest
from rich.console import Console

from cohortcast.cli.build import print_summary
from cohortcast.runner.backtest import Backtest
from rules.cases import Area
from support.studies import Study
from towns.cases import RULES, Scenario, totals

TOWNS = 30


@pytest.fixture(scope="module")
def ageless(tmp_path_factory):
    """Half of the towns gain what the others lose. That reverses in 1980, and goes on from 2000."""
    study = Study()
    study.set(horizon_year=2030)
    study.set("base", description="The latest count")
    study.set("reversed", launch_year=1990)
    study.set("untried", launch_year=1980)
    top = Area(study, "top")
    for number in range(TOWNS):
        swings = {1970: 0, 1980: 1, 1990: 0, 2000: 0, 2010: 1, 2020: 2}
        totals(top.child(number), {year: 10_000 + (-1) ** number * 100 * n for year, n in swings.items()})
    return study.build(tmp_path_factory.mktemp("ageless"), Backtest(launches=[2010]))


@pytest.mark.parametrize(("name", "best"), [("base", 1), ("reversed", 0), ("untried", 0.2)])
def test_the_weight_is_learned_and_leans_on_a_fifth_as_thirty_towns_would(ageless, name, best):
    assert Scenario(ageless, name).trend("top/0", "trend_weight") == pytest.approx((best + 0.2) / 2)


def test_totals_and_intervals_are_published_and_no_ages(ageless):
    base = Scenario(ageless, "base")
    assert base.total("top", 2030) == pytest.approx(TOWNS * 10_000)
    assert base.total("top/0", 2025) == pytest.approx(10_200 + 0.6 * 50, abs=1)
    assert ageless.value("select count(distinct area) from intervals where scenario = 'base'") == TOWNS + 1
    for table in ("population", "components", "indicators", "band_population", "borrowed_ages"):
        assert ageless.value(f"select count(*) from main.{table}") == 0


def test_one_warning_says_so_and_nothing_is_repeated_for_each_town(ageless):
    found = ageless.rows("select severity, code, area from findings where scenario = 'base'")
    assert [code for severity, code, _ in found if severity == "warning"] == ["no_ages"]
    assert {area for *_, area in found} == {None}


def test_backtest_ranks_the_rules(ageless):
    errors = ageless.mapping("""
        select forecast, mean_absolute_percent_error from backtest_accuracy
        where launch_year is null and horizon is null and breakdown = 'all' and forecast not like 'scenario %'
    """)
    assert set(errors) == {"recommended", *RULES, "no_change", "linear_growth"}
    assert errors["linear"] == pytest.approx(0, abs=1e-9)
    assert errors["no_change"] == pytest.approx((100 / 102 + 100 / 98) / 2)
    assert errors["constant_share"] == pytest.approx(errors["no_change"])
    assert errors["linear"] < errors["recommended"] < errors["no_change"]


def test_the_summary_of_the_build_has_the_totals(ageless, capsys):
    print_summary(Console(width=200), ageless.path)
    assert ["base", "2020", "300,000", "2030", "300,000"] in [
        line.split()[:5] for line in capsys.readouterr().out.splitlines()
    ]
