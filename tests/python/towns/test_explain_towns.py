"""`explain`, where there are towns."""

import pytest
from typer.testing import CliRunner

from cohortcast.cli import app
from publish.test_explain import near, sums


@pytest.fixture
def explain(hosted):
    def run(*arguments, exits=0):
        command = ["explain", *map(str, arguments), "--results", str(hosted.path)]
        command += [] if "--scenario" in arguments else ["--scenario", "base"]
        result = CliRunner().invoke(app, command, env={"COLUMNS": "400"}, catch_exceptions=False)
        assert result.exit_code == exits, result.output
        return result.output

    return run


@pytest.mark.parametrize("area", ["wards", "wards/a", "wards/a/rising", "wards/a/rising/east", "bare", "bare/level"])
def test_every_level_adds_up_to_what_is_published(explain, base, area):
    assert sums(explain(area, 2030))[0]["end"] == near(base.total(area, 2030))
    assert "This is the launch" in explain(area, 2020)
    assert sums(explain(area, 2023))[-1]["end"] > 0


def rates(text):
    return [line for line in text.splitlines() if "ratio is" in line or "Births a year" in line or "applies" in line]


@pytest.mark.parametrize(("area", "twin"), [("split", "plain"), ("split/a", "plain/a"), ("split/a/level", "plain/a")])
def test_the_rates_are_those_of_the_county_without_its_towns(explain, area, twin):
    assert rates(explain(area, 2030)) == rates(explain(twin, 2030)) != []


def test_a_county_with_towns_shows_its_controls(explain):
    found, expected = (sums(explain(area, 2030, "--scenario", "paper")) for area in ("split/a", "plain/a"))
    assert sorted(found[0].values()) == near(sorted(expected[0].values()))


def test_a_town_is_told_what_it_rests_on(explain):
    said = explain("usual/rising", 2030, "--sex", "male", "--age", "20-24")
    assert "It had 4,000 in 2010 and 6,000 in 2020." in said
    assert "+200.0 a year, of which it keeps 20%" in said
    assert "Its ages are borrowed from usual." in said
    assert "in its own count of 2010" in explain("then/rising", 2030)
    assert "Under the rule linear" in explain("usual/rising", 2025, "--scenario", "linear")
    assert "an assumption of population_ceiling" in explain("capped/rising", 2030)


def test_no_ages_can_be_asked_of_an_area_that_has_none(explain):
    assert "projected in totals alone" in explain("bare", 2030, "--age", "65+", exits=2)
