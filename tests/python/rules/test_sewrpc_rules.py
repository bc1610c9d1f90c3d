"""Fertility by averaged ratios to the parent, runaway ages, and base migration rates held as they are."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import MOTHER_AGES, SEXES, Area, between, births_at, case, flat, reference, stationary

RATES = np.array([0.02, 0.08, 0.11, 0.10, 0.04, 0.01])
STATE_LEVEL = {1990: 1.2, 2000: 1.1, 2010: 1.0}
REGION_TO_STATE = {1990: np.linspace(0.8, 1.3, 6), 2000: np.linspace(1.2, 0.9, 6), 2010: np.full(6, 1.05)}
COUNTY_TO_REGION = {1990: np.full(6, 2.0), 2000: np.linspace(0.7, 1.0, 6), 2010: np.full(6, 0.9)}


def with_censuses(area, rates):
    for year, schedule in rates.items():
        area.count(flat(), year)
        for calendar_year in (year - 1, year):
            area.births_by_age(1000 * schedule, year=calendar_year)
    return area


def with_path(area, schedules):
    for year, rates in schedules.items():
        for age, rate in zip(MOTHER_AGES, rates, strict=True):
            area.assume("fertility_rate", rate, year, age=age)
    return area


@case
def averaged_ratios(study):
    state = {year: level * RATES for year, level in STATE_LEVEL.items()}
    region = {year: REGION_TO_STATE[year] * rates for year, rates in state.items()}
    county = {year: COUNTY_TO_REGION[year] * rates for year, rates in region.items()}
    top = with_path(with_censuses(reference(study, "ratios"), state), {2010: RATES, 2050: 0.8 * RATES})
    parent = with_censuses(top.child("region"), region)
    with_censuses(parent.child("county"), county)
    with_censuses(parent.child("one census"), {2010: county[2010]}).count(flat(), 2000)


def region_rates(year):
    return np.mean(list(REGION_TO_STATE.values()), axis=0) * RATES * (1 - 0.2 * (year - 2010) / 40)


@pytest.mark.parametrize("year", [2010, 2030])
def test_a_regions_ratios_to_the_state_are_averaged_over_three_censuses(sewrpc, year):
    area = "ratios/region"
    assert sewrpc.total("births", area, year) == births_at(region_rates(year + 2.5), sewrpc, area, year)


def test_a_countys_ratios_to_the_region_are_averaged_over_two(sewrpc):
    area, ratios = "ratios/region/county", (COUNTY_TO_REGION[2000] + COUNTY_TO_REGION[2010]) / 2
    assert sewrpc.total("births", area, 2030) == births_at(ratios * region_rates(2032.5), sewrpc, area, 2030)


def test_a_census_without_births_stays_out_of_the_average(sewrpc):
    area = "ratios/region/one census"
    assert sewrpc.total("births", area, 2030) == births_at(0.9 * region_rates(2032.5), sewrpc, area, 2030)


def test_past_censuses_and_the_launch_show_the_fertility_measured_there(sewrpc):
    table = sewrpc.results.mapping("""
        select year, total_fertility from summary_total_fertility
        where scenario = 'sewrpc' and area = 'ratios/region' and year <= 2010
    """)
    assert table == pytest.approx({year: 5 * STATE_LEVEL[year] * RATES @ REGION_TO_STATE[year] for year in STATE_LEVEL})


# The rise by 2050. Only ages 30-34 pass a quarter.
RISES = np.array([-0.4, 0, 0.1, 0.8, 0.24, 0])


@case
def runaway(study):
    state = with_path(reference(study, "runaway"), {2010: RATES, 2050: RATES * (1 + RISES)})
    region = with_censuses(state.child("region"), {2010: RATES})
    with_censuses(region.child("county"), {2010: 0.9 * RATES})


@pytest.mark.parametrize("year", [2010, 2025, 2045])
@pytest.mark.parametrize(("area", "level"), [("runaway/region", 1), ("runaway/region/county", 0.9)])
def test_a_runaway_age_reaches_its_value_of_2040_only_in_2050(sewrpc, area, level, year):
    rises = RISES * [1, 1, 1, 30 / 40, 1, 1]
    rates = level * RATES * (1 + rises * (year + 2.5 - 2010) / 40)
    assert sewrpc.total("births", area, year) == births_at(rates, sewrpc, area, year)


def test_a_runaway_age_is_smoothed_once_at_the_highest_projected_level(sewrpc):
    assert "ages 30-34." in sewrpc.findings("runaway/region")["fertility_smoothed"]
    assert "fertility_smoothed" not in sewrpc.findings("runaway/region/county")


def with_ratios(area, ratios):
    """Each sex ends the decade at its ratio times its expected size."""
    area.life_table().count(stationary(), 2000).add("births", births=10_000, **between(2000, 2010))
    return area.count({sex: ratios[sex] * counts for sex, counts in stationary().items()})


@case
def base_rates(study):
    with_ratios(Area(study, "unlike sexes"), {"female": 1.1**2, "male": 0.96**2})
    with_ratios(Area(study, "boom"), {"female": 1.4**2, "male": 1.1**2})
    with_ratios(Area(study, "assumed boom"), dict.fromkeys(SEXES, 1)).assume("net_migration_rate", 0.4, 2010)


@pytest.mark.parametrize(("sex", "own"), [("female", 0.1), ("male", -0.04)])
def test_the_sexes_share_the_mean_of_their_rates_under_15(sewrpc, rates, sex, own):
    assert_allclose(sewrpc.migration_rates("unlike sexes", 2030, sex), [0.03] * 3 + [own] * 16)
    assert_allclose(rates.migration_rates("unlike sexes", sex=sex), own)


def test_a_gain_held_as_a_rate_is_limited_in_each_sex(rates):
    women = slice(1, None)
    assert rates.total("net_migrants", "boom", sex="female") == pytest.approx(
        0.15 * rates.survivors("boom").sum(), rel=0.02
    )
    assert np.ptp(rates.migration_rates("boom")[women]) < 1e-9
    assert_allclose(rates.migration_rates("boom", sex="male")[women], 0.1)
    assert "2010" in rates.findings("boom")["gain_limited"]


def test_an_assumed_rate_passes_the_gain_limit(rates):
    assert_allclose(rates.migration_rates("assumed boom"), 0.4)
    assert "gain_limited" not in rates.findings("assumed boom")
