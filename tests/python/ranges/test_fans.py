"""The report's fans, and the odds that it prints or holds back."""

import pytest
from playwright.sync_api import sync_playwright

from support.browser import Report, launch


@pytest.fixture(scope="module")
def visit(futures):
    with sync_playwright() as playwright:
        browser = launch(playwright)
        yield lambda **choice: Report(browser.new_page(), futures.path.with_name("report.html"), **choice)


def test_a_county_has_odds_its_chance_of_growth_and_a_fan_for_each_band(futures, visit):
    report = visit(area="01005", scenario="drawn")
    assert "8 in 10 chance" in report.text("#trend .lead")
    assert "The chance that it grows is over 9 in 10" in report.text("#trend .lead")
    assert "400 simulated futures" in report.text("#trend .caption")
    assert "US counties" in report.text("#trend .caption")
    for label, band in (("5\N{EN DASH}17", "5-17"), ("85+", "85+")):
        report.page.select_option("#fan-band", label=label)
        query = (
            "select upper from band_intervals where (scenario, area, band, probability) = ('drawn', '01005', ?, 0.8)"
        )
        drawn = report.drawn("band-fan")["80% range, high"][1:]
        assert [point["y"] for point in drawn] == [round(upper) for upper in futures.column(query, band)]
    assert report.problems == []


@pytest.mark.parametrize(
    ("area", "scenario", "cause"),
    [
        ("01", "plain", "single counties"),
        ("01007a", "plain", "not measured on places like this one"),
        ("01007a", "drawn", "not measured on places like this one"),
        ("abroad", "drawn", "US counties, and not on places like this one"),
        ("01001", "plant", "assumptions of its own"),
        ("01001", "closed", "changes the rules"),
    ],
)
def test_no_odds_are_printed_where_nothing_measured_them(visit, area, scenario, cause):
    report = visit(area=area, scenario=scenario)
    assert cause in report.text("#trend .notice")
    said = report.text("#trend") + report.text("#band-fan")
    assert not [odds for odds in ("in 10", "80%", "95%") if odds in said]
    assert ("band-fan" in report.cards()) == (scenario != "plain")
