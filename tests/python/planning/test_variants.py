import pytest

from planning.cases import PEOPLE, case
from rules.cases import Projection
from tails.places import STEADY, scaled, town


@case
def places(study):
    town(study, "steady")
    town(study, "shrinking", scaled(STEADY, 0.7))
    town(study, "settled").assume("population", PEOPLE, 2030)


def test_high_is_above_and_low_below_in_every_area_unless_a_finding_says_why_not(planned):
    apart = planned.mapping("""
        select scenario, area, bool_and(difference * if(scenario like '%high', 1, -1) > 1e-6)
        from scenario_differences where regexp_matches(scenario, '_(high|low)$') and year > 2020 group by all
    """)
    assert {scenario for scenario, _ in apart} == {
        f"{name}_{end}" for name in ("base", "asked_paper", "closed") for end in ("high", "low")
    }
    fixed = {key for key, is_apart in apart.items() if not is_apart}
    assert fixed == set(planned.rows("select scenario, area from findings where code = 'variant_fixed'"))
    assert {"settled", "fixed"} <= {area for _, area in fixed}
    assert apart["base_high", "shrinking"]
    assert apart["base_low", "shrinking"]


def test_the_changes_are_those_documented_or_the_users_own(planned):
    base, high, low = (Projection(planned, name) for name in ("base", "base_high", "base_low"))
    for year, progress in ((2020, 0), (2025, 0.5), (2040, 1)):
        assert high.total_fertility("steady", year) == pytest.approx(
            (1 + 0.1 * progress) * base.total_fertility("steady", year)
        )
    assert low.total_fertility("steady", 2040) == pytest.approx(0.8 * base.total_fertility("steady", 2040))
    assert high.survival("steady", 2035)[5:] == pytest.approx(base.survival("steady", 2035)[5:] ** 0.9, rel=2e-3)
    assert 0.7 < high.life_expectancy("steady", 2040) - base.life_expectancy("steady", 2040) < 1.5
    query = "select migrants from added_migrants where scenario = 'base_low' and area = 'steady' and year = 2020"
    assert planned.value(query) == pytest.approx(-0.002 * 5 * PEOPLE, rel=0.03)


def test_a_variant_takes_the_rows_of_its_scenario(planned):
    query = "select scenario, value from scenario_assumptions where area = 'plant/a' and scenario like 'asked_paper%'"
    assert planned.mapping(query) == dict.fromkeys(("asked_paper", "asked_paper_high", "asked_paper_low"), 2000)
    assert planned.value("select method from scenarios where scenario = 'asked_paper_low'") == "wisconsin"


def test_the_variants_of_a_closed_scenario_are_closed(planned):
    assert planned.value("select sum(abs(net_migrants)) from component_totals where scenario like 'closed%'") == 0
