"""Futures drawn around a scenario, and the ranges that come from them."""

import numpy as np
import pytest

RANGES = {
    "intervals": "population from population_totals",
    "band_intervals": "population from band_population",
    "household_intervals": "households as population from summary_households",
    "component_intervals": "unnest(['births', 'deaths']) as component, unnest([births, deaths]) as population "
    "from component_totals",
}


def draws(results, area, year=2030, scenario="drawn"):
    query = "select population from population_draws where scenario = ? and area = ? and year = ? order by draw"
    return np.array(results.column(query, scenario, area, year))


def width(results, area, year=2030, scenario="drawn"):
    query = "select ln(upper / lower) from intervals where (scenario, area, year, probability) = (?, ?, ?, 0.8)"
    return results.value(query, scenario, area, year)


def beside_projection(results, table, scenario):
    keys = "scenario, area, year" + (", band" if table == "band_intervals" else "")
    query = f"from {table} natural join (select {keys}, {RANGES[table]}) where scenario = ?"
    return results.frame(query, scenario)


@pytest.mark.parametrize("table", RANGES)
def test_with_no_errors_every_range_is_the_projection_exactly(futures, table):
    rows = beside_projection(futures, table, "certain")
    assert {"01", "01001", "01007", "01007a"} <= set(rows["area"])
    assert rows["lower"].equals(rows["population"])
    assert rows["upper"].equals(rows["population"])


@pytest.mark.parametrize("scenario", ["drawn", "annual", "paper", "closed", "plant"])
@pytest.mark.parametrize("table", RANGES)
def test_every_range_holds_its_projection_and_the_wider_holds_the_narrower(futures, table, scenario):
    rows = beside_projection(futures, table, scenario)
    assert len(rows) >= 2 * 8 * 4
    assert ((rows["lower"] >= 0) & (rows["lower"] < rows["population"]) & (rows["population"] < rows["upper"])).all()
    keys = [name for name in ("area", "year", "band", "component") if name in rows]
    ends = rows.pivot(index=keys, columns="probability")
    assert (ends["lower", 0.95] <= ends["lower", 0.8]).all()
    assert (ends["upper", 0.95] > ends["upper", 0.8]).all()


def test_a_parent_is_the_sum_of_its_children_in_each_draw_and_not_in_its_bounds(futures):
    counties = ["01001", "01003", "01005", "01007"]
    assert draws(futures, "01") == pytest.approx(sum(draws(futures, area) for area in counties), rel=1e-6)
    assert draws(futures, "01007") == pytest.approx(draws(futures, "01007a") + draws(futures, "01007b"), rel=1e-6)
    spans = futures.mapping(
        "select area, upper - lower from intervals where (scenario, year, probability) = ('drawn', 2030, 0.8)"
    )
    assert spans["01"] < 0.97 * sum(spans[area] for area in counties)


@pytest.mark.parametrize("area", ["01", "01005", "01007a"])
def test_ranges_and_the_chance_of_growth_are_those_of_the_kept_draws(futures, area):
    kept = draws(futures, area)
    assert len(kept) == 400
    for probability in (0.8, 0.95):
        query = "select lower, upper from intervals where (scenario, area, year, probability) = ('drawn', ?, 2030, ?)"
        ends = np.quantile(kept, [(1 - probability) / 2, (1 + probability) / 2], method="weibull")
        assert futures.rows(query, area, probability) == [pytest.approx(ends, rel=1e-6)]
    launch = futures.value(
        "select population from population_totals where (scenario, area, year) = ('drawn', ?, 2020)", area
    )
    query = "select chance_of_growth from growth_chances where (scenario, area, year) = ('drawn', ?, 2030)"
    assert futures.value(query, area) == pytest.approx((kept > launch).mean())


def test_draws_repeat_with_the_seed_whatever_the_horizon_the_rows_and_the_other_areas(futures, others):
    first = draws(futures, "01001")
    assert draws(futures, "01001", scenario="again") == pytest.approx(first, rel=1e-9)
    assert draws(futures, "01001", scenario="shorter") == pytest.approx(first, rel=1e-6)
    assert draws(others, "01001") == pytest.approx(first, rel=1e-6)
    assert abs(np.corrcoef(draws(futures, "01001", scenario="reseeded"), first)[0, 1]) < 0.2


def test_small_and_fast_changing_areas_err_more_and_errors_persist(futures):
    assert width(futures, "01003") < width(futures, "01001") < width(futures, "01005")
    assert width(futures, "01007") < width(futures, "01007a")
    assert width(futures, "01003", 2040) > 1.5 * width(futures, "01003", 2030)
    assert width(futures, "01003", scenario="annual") == pytest.approx(width(futures, "01003"), rel=0.25)


def test_siblings_err_together_more_than_strangers_do(futures):
    large, sibling, stranger = (np.log(draws(futures, area)) for area in ("01003", "01001", "abroad"))
    assert np.corrcoef(large, sibling)[0, 1] > np.corrcoef(large, stranger)[0, 1] + 0.2


def test_a_scenario_without_simulations_keeps_the_fitted_widths_and_draws_nothing(futures):
    rows = beside_projection(futures, "intervals", "plain")
    assert (rows["lower"] * rows["upper"]).to_numpy() == pytest.approx(rows["population"] ** 2)
    assert futures.column("select distinct scenario from band_intervals where scenario = 'plain'") == []
    assert "paper" not in futures.column("select distinct scenario from population_draws")


def test_a_study_with_a_steady_past_of_its_own_gets_narrower_ranges_in_an_ordinary_build(futures, others):
    bases = others.mapping("select area, calibration from interval_bases")
    assert (bases["0 first/7"], bases["01001"]) == ("study", "shipped")
    assert others.column("select scenario from scenarios") == ["drawn"]
    town, top = (np.log(draws(others, area)) for area in ("0 first/39", "0 first"))
    shipped, county = (np.log(draws(futures, area)) for area in ("01007a", "01007"))
    assert np.std(town - top) < 0.8 * np.std(shipped - county)


def test_odds_are_given_only_where_errors_were_measured(futures):
    with_odds = futures.mapping(
        "select scenario, list(area order by area) from interval_bases where has_odds group by all"
    )
    counties = ["01001", "01003", "01005", "01007"]
    assert with_odds["plain"] == counties
    assert with_odds["drawn"] == with_odds["paper"] == ["01", *counties]
    assert with_odds["plant"] == counties[1:]
    assert not {"closed", "certain"} & set(with_odds)
