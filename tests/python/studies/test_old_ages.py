"""The oldest ages against the UN's projection and Norway's counts, and Norway's municipalities as a whole."""

import pandas as pd
import pytest

from support.studies import Study

QATAR = "634"


@pytest.mark.parametrize(("year", "tolerance"), [(2025, 0.02), (2050, 0.04)])
def test_with_the_uns_life_tables_the_oldest_are_the_uns(built, shared, year, tolerance):
    printed = pd.read_csv(shared / "worked-examples/un_medium_results.csv", dtype={"area": str})
    printed = printed[(printed["year"] == year) & (printed["area"] != QATAR)]
    oldest = printed[printed["age"].str.extract(r"(\d+)")[0].astype(int) >= 85].groupby("area")["population"].sum()
    query = "select area, sum(population) from population where year = ? and age_from >= 85 and area != ? group by area"
    assert len(oldest) == 5
    assert built("un-2020").mapping(query, year, QATAR) == pytest.approx(oldest.to_dict(), rel=tolerance)


@pytest.fixture(scope="module")
def norway(shared, tmp_path_factory):
    study = Study.read(shared / "studies/norway-2016")
    study.set("base", method="recommended")
    for area in [row["area"] for row in study.tables["areas"] if not row["parent"]]:
        for sex, year, value in (
            ("male", 2016, 80.6),
            ("male", 2026, 81.7),
            ("female", 2016, 84.2),
            ("female", 2026, 84.9),
        ):
            study.add(
                "assumptions", scenario="told", area=area, year=year, sex=sex, measure="life_expectancy", value=value
            )
    return study.build(tmp_path_factory.mktemp("norway"))


SHRINKING = """area in (
    select area from population_history where year in (2006, 2016)
    group by area having sum(population) filter (year = 2016) < sum(population) filter (year = 2006)
)"""


@pytest.mark.parametrize(
    ("rows", "share"),
    [("age_from is null", 0.78), ("age_from is not null", 0.9), (f"age_from is null and {SHRINKING}", 0.85)],
    ids=["totals", "ages", "shrinking"],
)
def test_norways_municipalities_beat_hamilton_perry(norway, rows, share):
    errors = norway.mapping(f"""
        select forecast, median(abs(percent_error)) from backtest_errors
        where is_lowest and year = 2026 and {rows} group by forecast
    """)
    assert errors["scenario base"] <= share * errors["hamilton_perry"]


def test_a_true_life_expectancy_does_not_swell_norways_oldest(norway):
    bias = norway.value("""
        select sum(projected) / sum(observed) - 1 from backtest_errors
        where forecast = 'scenario told' and is_lowest and year = 2026 and age_from >= 85
    """)
    assert abs(bias) < 0.1
