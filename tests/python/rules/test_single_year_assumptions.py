"""Populations assumed for years between steps, and the smoothing of the annual change around them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.detailed_cases import Place, case, grouped, jagged, together

COUNTIES = {"north/a": jagged(100, seed=11), "north/b": jagged(200, seed=12), "c": jagged(50, seed=13)}
WOMEN = {"sex": "female"}

# Each is a copy of one state of about 52,000, with these rows: area within it, year, population, and who.
ASSUMED = {
    "free": [],
    "total": [("", 2012, 60_000, {})],
    "sexes": [("", 2012, 31_000, WOMEN), ("", 2012, 29_000, {"sex": "male"})],
    "county": [("/north/a", 2012, 19_000, {})],
    "cell": [("", 2012, 2500, {"age": "5-7", **WOMEN})],
    "county cell": [("/c", 2012, 0, {"age": "30-39"})],
    "three levels": [("", 2012, 60_000, {}), ("/north", 2012, 50_000, {}), ("/north/a", 2012, 19_000, {})],
    "other years": [("", 2012, 60_000, {}), ("/north", 2013, 50_000, {}), ("/c", 2014, 9000, {})],
    "total and cell": [("", 2012, 60_000, {}), ("", 2012, 2500, {"age": "5-7"})],
    "cell in cell": [("", 2012, 31_000, WOMEN), ("", 2012, 2500, {"age": "5-7", **WOMEN})],
    "cells on two levels": [("", 2012, 2500, {"age": "5-7"}), ("/c", 2012, 900, {"age": "5-7"})],
    "cell over total": [("", 2012, 2500, {"age": "5-7"}), ("/c", 2012, 9000, {})],
    "total over cell": [("", 2012, 60_000, {}), ("/c", 2012, 900, {"age": "5-7"})],
    "oldest": [("", 2012, 1500, {"age": "85-89"}), ("", 2012, 700, {"age": "90+"})],
    "part of the oldest": [("", 2012, 700, {"age": "85-89"})],
    "too many": [("", 2012, 20_000, {}), ("/north", 2012, 50_000, {})],
}
IMPOSSIBLE = ["part of the oldest", "too many"]


@case
def states(study):
    for code, rows in ASSUMED.items():
        state = Place(study, code).people(together(*COUNTIES.values()))
        state.child("north")
        for name, people in COUNTIES.items():
            county = Place(study, f"{code}/{name}", parent=f"{code}/{name}".rpartition("/")[0])
            county.people(grouped(people), overlap=grouped(jagged(10, seed=14)))
        for within, year, value, who in rows:
            for scenario in ("smooth", "rough"):
                row = {"area": code + within, "year": year, "measure": "population", "value": value}
                study.add("assumptions", scenario=scenario, **row, **who)


@pytest.fixture(params=["smooth", "rough"])
def projection(request):
    return request.getfixturevalue(request.param)


@pytest.mark.parametrize(
    "code", [code for code, rows in ASSUMED.items() if rows and code not in [*IMPOSSIBLE, "oldest"]]
)
def test_every_assumed_count_is_met(projection, code):
    for within, year, value, who in ASSUMED[code]:
        first, last = map(int, who.get("age", "0-85").split("-"))
        assert projection.ages(code + within, year, who.get("sex"))[first : last + 1].sum() == pytest.approx(value)


@pytest.mark.parametrize("code", list(ASSUMED)[1:])
def test_step_years_do_not_move(projection, code):
    for year in (2010, 2015):
        assert_allclose(projection.ages(f"{code}/c", year), projection.ages("free/c", year))


def test_a_total_scales_all_areas_and_ages_alike(projection):
    factor = 60_000 / projection.ages("free", 2012).sum()
    assert_allclose(projection.ages("total/c", 2012), factor * projection.ages("free/c", 2012))


def test_an_overlapping_group_moves_with_the_total(rough):
    overlap = rough.results.mapping("""
        select area, year, sum(population) from group_population_single_year where scenario = 'rough' group by all
    """)
    for year in (2011, 2012):
        factor = rough.ages("total", year).sum() / rough.ages("free", year).sum()
        assert overlap["total/c", year] == pytest.approx(factor * overlap["free/c", year])


def test_a_cell_moves_no_other_in_its_year(rough):
    expected = rough.ages("free/c", 2012, "female")
    expected[5:8] *= 2500 / rough.ages("free", 2012, "female")[5:8].sum()
    assert_allclose(rough.ages("cell/c", 2012, "female"), expected)


def test_the_rest_of_a_total_makes_room_for_a_cell(rough):
    rest = np.delete(rough.ages("free", 2012), [5, 6, 7])
    assert_allclose(np.delete(rough.ages("total and cell", 2012), [5, 6, 7]), rest * (60_000 - 2500) / rest.sum())


def test_siblings_make_room_only_under_an_assumed_parent(projection):
    assert projection.ages("three levels/north/b", 2012).sum() == pytest.approx(50_000 - 19_000)
    # Smoothing the siblings without the county differs a little from smoothing them with it.
    assert_allclose(projection.ages("county/c", 2012), projection.ages("free/c", 2012), rtol=1e-3)


@pytest.mark.parametrize(("area", "total"), [("total", 60_000), ("sexes", 60_000), ("county/north/a", 19_000)])
def test_without_smoothing_the_gap_fades_on_a_straight_line(rough, area, total):
    years = np.arange(2010, 2019)
    free = rough.totals("/".join(["free", *area.split("/")[1:]]), years)
    assert_allclose(rough.totals(area, years), free + np.interp(years, [2010, 2012, 2015], [0, total - free[2], 0]))


@pytest.mark.parametrize(
    ("area", "assumed"), [("free", []), ("total", [2012]), ("sexes", [2012]), ("county/north/a", [2012])]
)
def test_with_smoothing_no_free_year_could_make_the_annual_change_more_even(smooth, area, assumed):
    years = np.arange(2010, 2026)
    second = np.diff(np.eye(len(years)), 2, axis=0)
    gradient = second.T @ second @ smooth.totals(area, years)
    assert_allclose(gradient[(years % 5 != 0) & ~np.isin(years, assumed)], 0, atol=1e-6)


def test_counts_within_the_open_age_bind_it_only_if_they_cover_it(rough):
    assert rough.ages("oldest", 2012)[85] == pytest.approx(2200)
    assert_allclose(rough.ages("part of the oldest", 2012), rough.ages("free", 2012))


def test_the_narrower_count_wins_where_both_cannot_be_met(projection):
    assert projection.totals("too many/north", [2012]) == pytest.approx(50_000)
    assert projection.totals("too many/c", [2012]) == pytest.approx(0, abs=1e-6)


def test_a_count_that_cannot_be_met_is_reported(projection):
    assert [code for code in ASSUMED if "assumption_not_met" in projection.findings(code)] == IMPOSSIBLE
    assert "2012 is 50,000, not 20,000" in projection.findings("too many")["assumption_not_met"]
