import re
from decimal import Decimal

import pytest

LINE = re.compile(r"( +)(\S.*?) {2,}([-+]?[\d,]+\.\d)")


def sums(text):
    """Return the amounts of each sum by their labels, having checked that they and their parts add up as printed."""
    found = []
    for block in text.split("\n\n"):
        entries = []
        for indent, label, amount in (match.groups() for line in block.splitlines() if (match := LINE.fullmatch(line))):
            entry = (label, Decimal(amount.replace(",", "")), [])
            (entries if len(indent) == 2 else entries[-1][2]).append(entry)
        if entries:
            *terms, (_, total, _) = entries
            assert sum(amount for _, amount, _ in terms) == total, block
            assert all(sum(part[1] for part in parts) == amount for _, amount, parts in terms if parts), block
            amounts = {re.sub(r" \(.*", "", label): float(amount) for label, amount, _ in terms}
            amounts |= {(label, part[0]): float(part[1]) for label, _, parts in terms for part in parts}
            found.append(amounts | {"end": float(total)})
    return found


def near(value):
    return pytest.approx(value, abs=0.11)


def test_real_areas_of_every_level_add_up_to_what_is_published(cohortcast, real):
    areas = real.column("select min(area) from main.areas where not is_reference group by depth")
    [(scenario, launch, horizon)] = real.rows("select scenario, launch_year, horizon_year from main.scenarios limit 1")
    total = "select population from population_totals where scenario = ? and area = ? and year = ?"
    for area in areas:
        for year in (launch, horizon):
            text = cohortcast(real, "explain", area, year, "--scenario", scenario)
            assert sums(text)[0]["end"] == near(real.value(total, scenario, area, year))
        for age in ("0", "22", "65+", "110"):
            assert sums(
                cohortcast(real, "explain", area, launch + 7, "--scenario", scenario, "--sex", "f", "--age", age)
            )


def test_every_kind_of_subgroup(cohortcast, real):
    [(scenario, area, year)] = real.rows(
        "select scenario, area, year_to from components order by end_population desc limit 1"
    )
    persons = """
        select sum(population) from (from main.population union all by name from group_population)
        where scenario = ? and area = ? and year = ? and subgroup = ?
    """
    for group in real.column("select min(subgroup) from main.subgroups group by kind"):
        text = cohortcast(real, "explain", area, year, "--scenario", scenario, "--subgroup", group)
        assert sums(text)[0]["end"] == near(real.value(persons, scenario, area, year, group))


def test_one_cohort_shows_its_components_rates_and_controls(cohortcast, example):
    text = cohortcast(example, "explain", "03003", 2030, "--subgroup", "national", "--sex", "female", "--age", "20-24")
    cohort = """
        where scenario = 'baseline' and area = '03003' and year = 2025 and subgroup = 'national' and sex = 'female'
            and age_from = 20
    """
    [ledger], [rates], [controls] = (
        example.frame(f"from main.{table} {cohort}").itertuples() for table in ("components", "rates", "controls")
    )
    [printed] = sums(text)
    assert printed["Population in 2025, then aged 15-19"] == near(ledger.start_population)
    assert printed["Deaths"] == near(-ledger.deaths)
    assert printed["Net migrants"] == near(ledger.net_migrants)
    assert printed["Net migrants", "to meet the target, or a limit"] == near(controls.migrants_to_target)
    assert printed["Net migrants", "by the control to North Averly"] == near(controls.migrants_to_parent)
    assert f"survival ratio is {rates.survival_ratio:.5f}" in text
    assert f"a net {1000 * rates.net_migration_rate:+,.1f} for each 1,000" in text
    assert "The life table that shapes it is from Veldoria" in text
    assert "Fertility" not in text
    for message in example.column("select message from findings where scenario = 'baseline' and area = '03003'"):
        assert message in text


def test_babies_come_from_fertility(cohortcast, example):
    text = cohortcast(example, "explain", "03", 2025, "--age", "3")
    published, own_run = sums(text)
    births = "select sum(births) from {} where scenario = 'baseline' and area = '03' and year = 2020"
    assert published["Not yet born in 2020"] == 0
    assert published["Births"] == near(example.value(births.format("parent_components")))
    assert own_run["Births"] == near(example.value(births.format("preliminary_components")))
    assert "ages 0-4 are explained together" in text
    assert "for each 1,000 women" in text


def test_a_year_between_steps(cohortcast, example):
    between, step = sums(cohortcast(example, "explain", "03001", 2027, "--age", "23"))
    persons = "select sum(population) from population_single_year where scenario = 'baseline' and area = '03001'"
    assert between["end"] == near(example.value(f"{persons} and year = 2027 and age = 23"))
    assert step["end"] == near(example.value(f"{persons} and year = 2030 and age between 25 and 29"))
    assert "Nothing for 2047" in cohortcast(example, "explain", "03001", 2047)


def test_areas_are_found_by_name(cohortcast, odd):
    assert cohortcast(odd, "explain", "far tansy", 2020).startswith("Far Tansy (03011) in 2020")
    assert cohortcast(odd, "explain", "NÓRTH", 2020).startswith("North Averly (03) in 2020")
    assert cohortcast(odd, "explain", "03003", 2020).startswith("<r>&[bold]</r> (03003)")
    assert "\x1b" not in cohortcast(odd, "explain", "03005", 2025)
    assert re.search(r"fits 2 areas.*03007.*03009", cohortcast(odd, "explain", " -twin", 2020, exits=2), re.S)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["Elmswort", 2030], "There is no area 'Elmswort'"),
        (["Veldoria", 2030], "reference area"),
        (["03", 2019], "runs from 2020 to 2050"),
        (["03", 2030, "--scenario", "low"], "Choose from: baseline"),
        (["03", 2030, "--subgroup", "it's"], "There is no subgroup"),
        (["03", 2030, "--sex", "x"], "male, female"),
        (["03", 2030, "--age", "9-5"], "is not an age"),
    ],
)
def test_mistakes_are_named(cohortcast, example, arguments, words):
    assert words in cohortcast(example, "explain", *arguments, exits=2)
