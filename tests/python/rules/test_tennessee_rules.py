"""Three-year rates, national trends by group, child-woman ratios, the domestic trend and pools."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import FERTILE, MOTHER_AGES, changed, flat, stationary, survival
from rules.detailed_cases import Place, case

RATES = np.array([0.02, 0.08, 0.11, 0.10, 0.04, 0.01])


def survival_of(projection, area, subgroup, year):
    deaths, size = (
        projection.of_subgroup(value, area, subgroup, year) for value in ("deaths", "start_population + births")
    )
    return 1 - deaths / size


def women_of(projection, area, subgroup, year):
    """Women of 15-44 at the end of the step from `year`."""
    return projection.of_subgroup("end_population", area, subgroup, year)[FERTILE]


@case
def three_years(study):
    area = Place(study, "three years").people(stationary()).life_table(year=2010)
    steady = Place(study, "steady years").people(stationary()).life_table(year=2010)
    for year, level in {2007: 9, 2008: 0.6, 2009: 1, 2010: 1.1, 2011: 1.8}.items():
        area.births_by_age(level * RATES * stationary()["female"][FERTILE], year=year)
        area.add("deaths", year=year, deaths=1000 * level)
        steady.add("deaths", year=year, deaths=1100)


def test_fertility_comes_from_the_three_years_centred_on_the_census(tennessee):
    assert tennessee.total_fertility("three years") == pytest.approx(5 * RATES.sum() * (0.3 + 1 + 1.1 + 0.9) / 3)


def test_so_does_mortality(tennessee):
    assert_allclose(tennessee.survival("three years"), tennessee.survival("steady years"))
    # A stationary population of 1,000 births has 1,000 deaths, so its life table's mortality is raised by a tenth.
    assert_allclose(np.log(tennessee.survival("three years")[:15]), 1.1 * np.log(survival("female")[:15]), rtol=0.01)


NATIONAL = {"major": {"mortality": (1.0, 0.9), "fertility": 1.2}, "minor": {"mortality": (1.5, 1.0), "fertility": 0.6}}
STATE = {"major": {"mortality": 1.2, "fertility": 0.9}, "minor": {"mortality": 1.6, "fertility": 1.3}}


@case
def national_trends(study):
    nation = Place(study, "nation", is_reference="yes")
    state = nation.child("state").people(flat(), minor=flat())
    for subgroup, path in NATIONAL.items():
        nation.life_table(path["mortality"][0], 2010, subgroup=subgroup)
        nation.life_table(path["mortality"][1], 2030, subgroup=subgroup, is_projected="yes")
        for age, rate in zip(MOTHER_AGES, RATES, strict=True):
            nation.assume("fertility_rate", rate, 2010, age=age, subgroup=subgroup)
            nation.assume("fertility_rate", rate * path["fertility"], 2030, age=age, subgroup=subgroup)
        state.life_table(STATE[subgroup]["mortality"], 2010, subgroup=subgroup)
        state.births_by_age(1000 * STATE[subgroup]["fertility"] * RATES, year=2010, subgroup=subgroup)


@pytest.mark.parametrize("subgroup", NATIONAL)
def test_each_groups_survival_follows_that_group_in_the_nation(tennessee, subgroup):
    first, last = (survival("female", level) for level in NATIONAL[subgroup]["mortality"])
    expected = survival("female", STATE[subgroup]["mortality"]) * last / first
    ages = slice(0, 17)
    assert_allclose(survival_of(tennessee, "nation/state", subgroup, 2030)[ages], expected[ages], rtol=1e-6)


@pytest.mark.parametrize("subgroup", NATIONAL)
def test_each_groups_fertility_follows_that_group_in_the_nation(tennessee, subgroup):
    area = "nation/state"
    rates = STATE[subgroup]["fertility"] * RATES * np.interp(2022.5, [2010, 2030], [1, NATIONAL[subgroup]["fertility"]])
    women = (women_of(tennessee, area, subgroup, 2015) + women_of(tennessee, area, subgroup, 2020)) / 2
    births = tennessee.of_subgroup("births", area, subgroup, 2020, sex=None).sum()
    assert births == pytest.approx(5 * rates @ women)


def with_children(count):
    return {sex: np.r_[count, counts[1:]] for sex, counts in flat().items()}


@case
def no_forecast(study):
    """Births fall by a tenth in the decade. The children counted go from alike to three minor for two major."""
    for code in ("births without race", "births by race"):
        area = Place(study, code).life_table(year=2010)
        area.people(flat(), 2000, minor=flat()).people(with_children(800), minor=with_children(1200))
        for year, levels in {2000: {"major": 1, "minor": 1}, 2010: {"major": 0.72, "minor": 1.08}}.items():
            if code == "births by race":
                for subgroup, level in levels.items():
                    area.births_by_age(1000 * level * RATES, year=year, subgroup=subgroup)
            else:
                area.births_by_age(1000 * sum(levels.values()) * RATES, year=year)


def fertility_level(projection, area, subgroup):
    """Fertility in the middle of 2015-2020, as a multiple of RATES."""
    women = (women_of(projection, area, subgroup, 2010) + women_of(projection, area, subgroup, 2015)) / 2
    return projection.of_subgroup("births", area, subgroup, 2015, sex=None).sum() / (5 * RATES @ women)


@pytest.mark.parametrize("area", ["births without race", "births by race"])
def test_with_no_forecast_each_groups_fertility_holds(tennessee, area):
    assert [fertility_level(tennessee, area, name) for name in ("major", "minor")] == pytest.approx([0.72, 1.08])


@pytest.mark.parametrize(("area", "levels_of_2000"), [("births without race", [0.8, 1.2]), ("births by race", [1, 1])])
def test_a_regression_parts_the_groups_only_if_their_births_were_recorded(smooth, area, levels_of_2000):
    launch = np.array([0.72, 1.08])
    expected = launch + 0.75 * (launch - levels_of_2000)
    assert_allclose([fertility_level(smooth, area, name) for name in ("major", "minor")], expected)


CHILDREN = {"few": 1500, "many": 2700}


@case
def child_woman_ratios(study):
    state = Place(study, "ratio").life_table(year=2010).births_by_age(2000 * RATES, year=2010)
    for name, children in CHILDREN.items():
        county = state.child(name).people(flat(900), 2000)
        county.people(changed(changed(flat(), "female", {0: children / 2 - 1000}), "male", {0: children / 2 - 1000}))


@pytest.mark.parametrize("county", CHILDREN)
def test_a_countys_child_woman_ratio_converges_on_the_states(uncontrolled, county):
    starts = np.arange(2010, 2035, 5)
    ends = [(f"ratio/{county}", int(year + 5)) for year in starts]
    ratios = [uncontrolled.population(*end)[0] / uncontrolled.population(*end, "female")[FERTILE].sum() for end in ends]
    expected = np.interp(starts + 2.5, [2012.5, 2030], [CHILDREN[county] / 6000, sum(CHILDREN.values()) / 12_000])
    assert_allclose(ratios, expected)


def test_the_ratio_already_holds_the_children_who_moved(uncontrolled):
    migrants = uncontrolled.component("net_migrants", "ratio/many")
    assert migrants[0] == pytest.approx(0) != migrants[1]


def test_county_births_are_controlled_in_proportion_to_the_states(tennessee):
    own = np.array(
        [count * women_of(tennessee, f"ratio/{name}", "major", 2010).sum() for name, count in CHILDREN.items()]
    )
    births = [tennessee.total("births", f"ratio/{name}") for name in CHILDREN]
    assert_allclose(births, own / own.sum() * tennessee.total("births", "ratio"))


@case
def streams(study):
    area, unsplit = (Place(study, code).people(stationary()) for code in ("streams", "one stream"))
    for year, domestic in {2009: 900, 2010: 100, 2011: 300}.items():
        area.add("migration", year=year, stream="domestic", net_migrants=domestic)
        area.add("migration", year=year, stream="international", net_migrants=50)
        unsplit.add("migration", year=year, net_migrants=domestic + 50)


def test_domestic_migration_holds_for_ten_years_and_halves_over_ten_more(tennessee):
    migrants = [tennessee.total("net_migrants", "streams", year) for year in range(2010, 2035, 5)]
    assert_allclose(migrants, 5 * (50 + 200 * np.array([1, 1, 0.875, 0.625, 0.5])))


def test_without_streams_the_whole_target_is_held(tennessee):
    assert tennessee.total("net_migrants", "one stream", 2030) == pytest.approx(5 * 250)
    assert "no_migration_streams" in tennessee.findings("one stream")


SMALL = {"a": changed(flat(2), "female", {25: 30}), "b": changed(flat(8), "male", {60: 40})}


@case
def pools(study):
    for code in ("pooled", "merged"):
        state = Place(study, code).life_table(year=2010).births_by_age(4000 * RATES, year=2010)
        state.child("city").people(flat(900), 2000, minor=flat(200)).people(flat(), minor=flat(300))
    merged = {sex: SMALL["a"][sex] + SMALL["b"][sex] for sex in SMALL["a"]}
    state.child("ab").people(flat(2000), 2000, minor=flat(9)).people(flat(2000), minor=merged)
    for name, earlier in {"a": 5, "b": 4}.items():
        county = Place(study, f"pooled/{name}", parent="pooled")
        county.people(flat(), 2000, minor=flat(earlier)).people(flat(), minor=SMALL[name])


@pytest.mark.parametrize("sex", ["female", "male"])
@pytest.mark.parametrize("year", [2010, 2025])
def test_a_pool_is_projected_as_one_area_and_shared_back_by_launch_population(uncontrolled, year, sex):
    pool = uncontrolled.of_subgroup("end_population", "merged/ab", "minor", year, sex)
    launch = {name: people[sex].sum() for name, people in SMALL.items()}
    for name in SMALL:
        county = uncontrolled.of_subgroup("end_population", f"pooled/{name}", "minor", year, sex)
        assert_allclose(county, pool * launch[name] / sum(launch.values()))


def test_moves_within_a_pool_cancel_under_the_states_control(tennessee):
    counties = sum(tennessee.of_subgroup("net_migrants", f"pooled/{name}", "minor") for name in ("a", "b", "city"))
    assert_allclose(counties, tennessee.of_subgroup("net_migrants", "pooled", "minor"), atol=1e-9)


def test_only_small_groups_with_company_are_pooled(tennessee):
    areas = ["pooled/a", "pooled/b", "pooled/city", "merged/ab"]
    assert [area for area in areas if "pooled" in tennessee.findings(area)] == ["pooled/a", "pooled/b"]
    assert "subgroups minor are" in tennessee.findings("pooled/a")["pooled"]
