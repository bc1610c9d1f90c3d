"""Towns leave their county's projection as it was, and add up to it."""

from itertools import product

import numpy as np
import pytest

from rules.cases import Area
from tails.places import scaled
from towns.cases import COUNTY, TOWNS, case, county, divide, totals

FLOWS = "start_population births deaths net_migrants in_migrants out_migrants transfers adjustment end_population"
GROSS = slice(4, 6)
# What is compared in each table, and by what.
TABLES = {
    "population": ("population", "subgroup, sex, age_from"),
    "components": (FLOWS, "subgroup, sex, age_from"),
    "population_single_year": ("population", "subgroup, sex, age"),
    "group_population": ("population", "subgroup, sex, age_from"),
    "households": ("households", "sex, age_from"),
    "band_population": ("population", "band"),
}


def state(study, code):
    Area(study, code)
    county(study, f"{code}/b", code)
    area = county(study, f"{code}/a", code)
    area.assume("transfer_rate", 0.02, 2020, subgroup="black", to_subgroup="white")
    area.add("group_quarters", year=2020, sex="male", age="20-24", population=200)
    for sex in ("female", "male"):
        area.add("households", year=2020, sex=sex, age="15-64", households=2500)
        area.add("households", year=2020, sex=sex, age="65+", households=900)
    return area


@case
def twins(study):
    state(study, "plain")
    divide(state(study, "split"))

    towns = divide(state(study, "aged"))
    for sex in ("female", "male"):
        for age, count in {"0-19": 1200, "20-64": 1650, "65+": 150}.items():
            towns["rising"].add("population", year=2020, sex=sex, age=age, population=count)

    towns = divide(state(study, "wards"))
    divide(towns["rising"], {"east": (1000, 2500), "west": (3000, 3500)})

    totals(state(study, "one").child("mine"), {2010: 4000, 2020: 6000})

    state(study, "other")
    divide(county(study, "other/c", "other"))


def cells(scenario, table, area):
    values, keys = TABLES[table]
    sums = ", ".join(f"sum({value})" for value in values.split())
    query = f"""
        select {sums} from main.{table}
        where scenario = ? and area in (select area from area_ancestors where ancestor = ?)
            and area in (select area from main.areas where is_lowest)
        group by year, {keys} order by year, {keys}
    """
    found = np.array(scenario.results.rows(query, scenario.name, area), dtype=float)
    assert found.size
    return found


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("root", ["split", "aged", "wards", "one"])
def test_towns_add_up_to_what_their_county_has_without_them(method, root, table):
    # Each town's age groups are split on their own.
    tolerance = 1e-7 if table != "population_single_year" else 0.03 if root == "aged" else 3e-4
    for name in "ab":
        found, expected = (cells(method, table, f"{each}/{name}") for each in (root, "plain"))
        if (table, root) == ("components", "aged"):
            # A town that stays young loses more of a cohort than leave its county.
            assert not np.any(found[:, GROSS] < expected[:, GROSS] - 1e-6)
            found[:, GROSS] = expected[:, GROSS]
        np.testing.assert_allclose(found, expected, rtol=tolerance, atol=1e-6)


@pytest.mark.parametrize("root", ["split", "aged", "wards", "one"])
def test_the_county_and_its_state_are_published_as_they_were(method, root):
    for area in ("", "/a"):
        assert method.total(root + area, method.horizon) == pytest.approx(method.total("plain" + area, method.horizon))
    query = "select year, band, population from band_population where scenario = ? and area = ?"
    assert method.results.mapping(query, method.name, f"{root}/a") == pytest.approx(
        method.results.mapping(query, method.name, "plain/a")
    )


def test_rounded_towns_add_up_to_their_rounded_parent(hosted):
    differences = hosted.column("""
        select sum(towns.population_rounded) - any_value(parents.population_rounded)
        from population_totals as towns
        join main.areas using (area)
        join population_totals as parents
            on (parents.scenario, parents.area, parents.year) = (towns.scenario, areas.parent, towns.year)
        group by towns.scenario, areas.parent, towns.year
    """)
    assert set(differences) == {0}


def test_a_town_has_its_share_of_births_and_deaths_and_transfers_cancel(base):
    def flow(area, value, where="true"):
        return base.by_age(area, 2020, where, value, "components")

    assert flow("split/a/rising", "deaths")[1:] == pytest.approx(0.3 * flow("plain/a", "deaths")[1:])
    share = base.total("split/a/rising", 2025) / base.total("plain/a", 2025)
    assert flow("split/a/rising", "births")[0] == pytest.approx(share * flow("plain/a", "births")[0])
    assert flow("split/a/rising", "transfers", "subgroup = 'white'").sum() > 10
    assert flow("split/a/rising", "transfers") == pytest.approx(0, abs=1e-6)


def test_what_is_true_of_the_county_is_not_repeated_for_its_towns(base):
    for town in TOWNS:
        assert set(base.findings(f"split/a/{town}")) == {"ages_borrowed"}
    assert set(base.findings("split/a")) == set(base.findings("plain/a"))
    assert "households from other" in base.findings("other/c")["shares_borrowed"]
    assert set(base.findings("other/c/level")) == {"ages_borrowed"}


@case
def single_ages(study):
    for code in ("single", "single_towns"):
        area = Area(study, code).life_table(year=2015)
        for year, sex, age in product((2010, 2020), ("female", "male"), range(86)):
            people = 20_000 / 172 + 20 * (-1) ** (age + year // 10)
            area.add("population", year=year, sex=sex, age="85+" if age == 85 else age, population=people)
    divide(area)


def test_towns_keep_the_single_ages_of_a_county_that_has_them(method):
    found, expected = (cells(method, "population_single_year", area) for area in ("single_towns", "single"))
    np.testing.assert_allclose(found, expected, rtol=1e-3, atol=1e-6)


def test_a_lone_town_gets_the_rest_of_its_county_beside_it(base):
    assert base.trend("one/a-rest", "[past_count, launch_count]") == pytest.approx([14_500, 14_000])
    assert "Rest of one/a" in base.findings("one/a")["rest_added"]
    assert "towns_differ" not in base.findings("one/a")


@case
def differing(study):
    divide(county(study, "near"), TOWNS | {"level": (9000, 9400)})
    divide(county(study, "over"), TOWNS | {"level": (9000, 11_000)})


def test_towns_within_three_percent_are_scaled_to_their_county(base):
    assert base.towns("near", 2020) == pytest.approx(np.array([6000, 9400, 5000]) / 1.02)
    assert "20,400, and its own count is 20,000" in base.findings("near")["towns_reconciled"]


def test_towns_far_over_their_county_are_kept_with_a_warning(base):
    assert base.towns("over", 2020) == pytest.approx([6000, 11_000, 5000])
    assert base.total("over", 2030) == pytest.approx(1.1 * base.total("near", 2030))
    assert "22,000, and its own count is 20,000" in base.findings("over")["towns_differ"]


@case
def ageless_county(study):
    for code, past in {"mixed_up": 8000, "mixed_down": 12_000}.items():
        state = Area(study, code).count(scaled(COUNTY, (37_000 + past) / 20_000), 2010).count(scaled(COUNTY, 2.5), 2020)
        county(study, f"{code}/a", code)
        county(study, f"{code}/b", code)
        totals(state.child("c"), {2010: past, 2020: 10_000})


def test_one_county_without_ages_among_others_follows_its_own_past_by_cohorts(base):
    assert base.total("mixed_up/c", 2020) == pytest.approx(10_000)
    assert 10_800 < base.total("mixed_up/c", 2030) < 12_600
    assert 8200 < base.total("mixed_down/c", 2030) < 9400
    assert not base.results.rows("from main.town_trends where area like 'mixed%'")
    assert base.results.column("select distinct ages_from from borrowed_ages where area = 'mixed_up/c'") == ["mixed_up"]
