"""The 80% ranges against what was counted ten years on."""

import pytest
import range_coverage
from range_fit import fit


@pytest.fixture(scope="module")
def counties(shared, tmp_path_factory):
    return range_coverage.backtest("us-2020", [2000, 2010], tmp_path_factory.mktemp("ranges"), simulations=300)


def test_counties_and_states_are_covered_in_both_decades_by_sizes_fitted_without_them(counties):
    covered = range_coverage.coverage(range_coverage.held_out(counties))
    limits = {f"totals, {third} third": (73, 87) for third in ("smallest", "middle", "largest")}
    limits |= {f"ages {band}": (70, 90) for band in ("0-19", "20-64", "65+", "85+")}
    limits["parents' totals"] = (65, 95)
    assert {
        name: covered.loc[name].tolist() for name, ends in limits.items() if not covered.loc[name].between(*ends).all()
    } == {}
    assert (covered.loc["interval score of totals"] <= covered.loc["the same, of the fitted widths"]).all()


def test_the_shipped_sizes_are_those_that_the_backtest_gives(counties):
    assert fit(counties, counties.parents).to_dict() == pytest.approx(counties.shipped.to_dict(), rel=0.05), (
        "run: python benchmarks/range_coverage.py --refit"
    )


def test_norway_is_covered_by_sizes_from_its_own_earlier_years(shared, tmp_path):
    norway = range_coverage.backtest("norway-2016", [2016], tmp_path, simulations=300)
    covered = norway.frame("""
        select calibration, avg((observed between lower and upper)::integer) as share
        from intervals join backtest_errors using (area, year)
        where forecast = 'scenario 2016' and is_lowest and age_from is null and year = 2026 and probability = 0.8
        group by all
    """)
    assert covered["calibration"].tolist() == ["study"]
    assert 0.7 <= covered["share"].item() <= 0.9
