"""Life tables against a law of mortality that is integrated here, and indicators by subgroup against the ledger."""

import numpy as np
import pytest

from derived.cases import SEXES, Area, case

LEVELS = {"national": 1.0, "foreign": 2.0}
AGES = np.linspace(0, 120, 120_001)


def alive(subgroup, age):
    """Siler's law: a hazard that fades in infancy, a constant one, and Gompertz's."""
    hazard = 0.008 * (1 - np.exp(-8 * age)) + 0.0003 * age + 0.0002 * (np.exp(0.1 * age) - 1)
    return np.exp(-LEVELS[subgroup] * hazard)


def lived(subgroup, start, until=120):
    ages = AGES[start * 1000 : until * 1000 + 1]
    return np.trapezoid(alive(subgroup, ages), ages)


@case
def indicators(study):
    area = Area(study, "i").count()
    for subgroup in LEVELS:
        for sex in SEXES:
            for age in range(101):
                label, until = (f"{age}+", 120) if age == 100 else (age, age + 1)
                area.add("life_tables", subgroup=subgroup, sex=sex, age=label, person_years=lived(subgroup, age, until))
    for subgroup, fertility in {"national": 1.5, "foreign": 2.5}.items():
        area.add("assumptions", subgroup=subgroup, measure="total_fertility", value=fertility)
    area.add("assumptions", subgroup="foreign", to_subgroup="national", measure="transfer_rate", value=0.1)


def life_table(results, subgroup):
    """That of men, since smoothing keeps women's mortality below it."""
    query = """from projected_life_tables
        where scenario = ? and area = 'i' and year = 2010 and subgroup = ? and sex = 'male' order by age_from"""
    return results.results.frame(query, results.scenario, subgroup)


def indicator(results, subgroup, name, year=2010):
    query = """select value from subgroup_indicators
        where scenario = ? and area = 'i' and year = ? and subgroup = ? and indicator = ?"""
    return results.results.value(query, results.scenario, year, subgroup, name)


@pytest.mark.parametrize("subgroup", LEVELS)
@pytest.mark.parametrize(("scenario", "width", "open_age"), [("constant", 5, 85), ("annual", 1, 70)])
def test_a_life_table_follows_its_law_at_every_age(request, subgroup, scenario, width, open_age):
    table = life_table(request.getfixturevalue(scenario), subgroup)
    ages = np.arange(0, open_age + 1, width)
    survivors = alive(subgroup, ages)
    deaths = -np.diff(survivors, append=0)
    to_come = np.array([lived(subgroup, age) for age in ages])
    assert list(table.age_from) == list(ages)
    assert table.life_expectancy.to_numpy() == pytest.approx(to_come / survivors, abs=0.02)
    assert table.survivors.to_numpy() == pytest.approx(100_000 * survivors, rel=0.002)
    assert table.death_probability.to_numpy() == pytest.approx(deaths / survivors, rel=0.01)
    assert table.death_rate.to_numpy() == pytest.approx(deaths / -np.diff(to_come, append=0), rel=0.01)
    assert table.deaths.sum() == pytest.approx(100_000)


def test_everyones_life_table_weighs_subgroups_by_their_numbers(constant):
    expected = 0.8 * lived("national", 0) + 0.2 * lived("foreign", 0)
    assert life_table(constant, "all").life_expectancy[0] == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(("subgroup", "fertility"), [("national", 1.5), ("foreign", 2.5)])
def test_each_subgroup_has_its_own_levels(constant, subgroup, fertility):
    assert indicator(constant, subgroup, "life_expectancy_male") == pytest.approx(lived(subgroup, 0), abs=0.01)
    assert indicator(constant, subgroup, "total_fertility", 2015) == pytest.approx(fertility)


@pytest.mark.parametrize("subgroup", LEVELS)
def test_a_subgroups_rates_and_ages_are_its_own_and_transfers_are_not_migration(constant, subgroup):
    own = f"subgroup = '{subgroup}'"
    thousands = 5 * (constant.people("i", 2010, own) + constant.people("i", 2015, own)) / 2 / 1000
    for name, column in {"birth": "births", "death": "deaths", "transfer": "transfers"}.items():
        events = constant.total("components", column, "i", where=own)
        assert events != 0
        assert indicator(constant, subgroup, f"crude_{name}_rate") == pytest.approx(events / thousands)
    assert indicator(constant, subgroup, "crude_net_migration_rate") == pytest.approx(0, abs=1e-9)

    old, working = (constant.people("i", 2020, f"{own} and age_from {ages}") for ages in (">= 65", "between 15 and 60"))
    assert indicator(constant, subgroup, "old_age_dependency_ratio", 2020) == pytest.approx(100 * old / working)


def test_combined_and_overlapping_groups_have_indicators_too(built):
    tennessee = built("tennessee-2010")
    ratios = tennessee.mapping("""
        select scenario, area, subgroup,
            100 * sum(population) filter (where sex = 'male') / sum(population) filter (where sex = 'female')
        from group_population where year = 2010 and area = '47037' group by all
    """)
    published = tennessee.mapping(
        "select scenario, area, subgroup, value from subgroup_indicators where year = 2010 and indicator = 'sex_ratio'"
    )
    assert len(ratios) >= 2
    assert {key: published[key] for key in ratios} == pytest.approx(ratios)
