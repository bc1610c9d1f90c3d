"""Slips of unit and period, each made in a sound invented town whose true figures are known."""

import math

import pytest
from typer.testing import CliRunner

from cohortcast.cli import app
from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.settings import read_definitions
from support.studies import Study, age_labels

AGES = age_labels(5, 85)
SEXES = ("male", "female")
YEARS = range(2010, 2020)
MOTHERS = {"15-19": 40, "20-24": 160, "25-29": 320, "30-34": 300, "35-39": 140, "40-44": 40}
BIRTHS = 1000


def alive(age):
    """Gompertz's law, with a life expectancy of about 78."""
    return math.exp(-0.0004 * age - 0.0004 * (math.exp(0.094 * age) - 1))


def ages_in(label):
    first = AGES.index(label) * 5
    return range(first, 115 if label.endswith("+") else first + 5)


def people(label):
    return BIRTHS / 2 * sum(alive(age + 0.5) for age in ages_in(label))


def deaths(label):
    return BIRTHS / 2 * (alive(ages_in(label).start) - alive(ages_in(label).stop))


def towns(*areas, migrants=0):
    """Stationary populations of about 78,000, but for the migrants: 1,000 are born and 1,000 die each year."""
    study = Study()
    study.set(horizon_year=2040)
    total = 2 * sum(map(people, AGES))
    for area in areas or ["town"]:
        study.add("areas", area=area)
        for sex in SEXES:
            for age in AGES:
                for year, scale in ((2010, 1), (2020, 1 + 10 * migrants / total)):
                    study.add("population", area=area, year=year, sex=sex, age=age, population=people(age) * scale)
                for year in YEARS:
                    study.add("deaths", area=area, year=year, sex=sex, age=age, deaths=round(deaths(age)))
        for year in YEARS:
            study.add("migration", area=area, year=year, in_migrants=2000 + migrants, out_migrants=2000)
            for age, births in MOTHERS.items():
                study.add("births", area=area, year=year, mother_age=age, births=births)
    return study


def scale(table, column, factor, **where):
    def change(study):
        for row in study.tables[table]:
            if all(row[name] == value for name, value in where.items()):
                row[column] *= factor(row) if callable(factor) else factor

    return change


def drop(table, is_dropped):
    return lambda study: study.tables.update({table: [row for row in study.tables[table] if not is_dropped(row)]})


def replace(table, **row):
    return lambda study: study.tables.update({table: [{"area": "town", "year": 2019} | row]})


def assume(measure, value, **more):
    return replace("assumptions", **{"year": 2025, "measure": measure, "value": value} | more)


def life_table(column, value):
    def change(study):
        for age in AGES:
            study.add("life_tables", area="town", year=2015, sex="", age=age, **{column: value(age)})

    return change


def swap_migrants(study):
    for row in study.tables["migration"]:
        row["in_migrants"], row["out_migrants"] = row["out_migrants"], row["in_migrants"]


def warnings(study, folder):
    return [note for note in read_study(study.write(folder)).notes if note.severity == "warning"]


# The change, the code, and what the warning must say. Total fertility is truly about 2.03.
SLIPS = {
    "three years of births": (scale("births", "births", 3), "births_implausible", ["would be 5.9", "several years"]),
    "a month of births": (replace("births", births=83), "births_implausible", ["row 2:", "a month"]),
    "births in thousands": (replace("births", births=1.0), "births_implausible", ["are these thousands?"]),
    "a crude birth rate": (replace("births", births=12.8), "births_implausible", ["each 1,000 people"]),
    "a placeholder": (scale("births", "births", 0, year=2019), "births_implausible", ["row 56:", "placeholder"]),
    "running totals": (
        scale("births", "births", lambda row: row["year"] - 2009),
        "births_implausible",
        ["10,000 births in 2019", "running totals"],
    ),
    "five years of deaths": (replace("deaths", deaths=5000), "deaths_implausible", ["per 1,000", "several years"]),
    "a quarter of deaths": (replace("deaths", deaths=250), "deaths_implausible", ["250 deaths in 2019", "a quarter"]),
    "nine months": (scale("births", "births", 0.75, year=2019), "period_unlike_others", ["75% of the 1,000"]),
    "half a year within": (scale("deaths", "deaths", 0.5, year=2014), "period_unlike_others", ["in 2014 are 50%"]),
    "a decade of migrants": (replace("migration", net_migrants=9000), "migrants_implausible", ["several years"]),
    "migrants swapped": (swap_migrants, "migrants_off_counts", ["add up to -4,000", "swapped"]),
    "a year without men": (
        drop("deaths", lambda row: (row["year"], row["sex"]) == (2019, "male")),
        "sex_missing",
        ["in 2019 are male"],
    ),
    "girls only": (replace("births", sex="female", births=490), "sex_missing", ["490 births", "are male"]),
    "no open age": (drop("deaths", lambda row: row["age"] == "85+"), "ages_missing", ["ages 85+"]),
    "a gap": (drop("deaths", lambda row: row["age"] == "70-74"), "ages_missing", ["ages 70-74"]),
    "no older mothers": (drop("births", lambda row: row["mother_age"] > "35"), "ages_missing", ["mothers' ages 35+"]),
    "thousands": (scale("population", "population", 0.001, year=2010), "count_jumps", ["row 2:", "in thousands"]),
    "a tenth": (scale("population", "population", 0.1, year=2020), "count_jumps", ["row 3:", "digit"]),
    "a digit": (
        scale("population", "population", 10, year=2020, sex="male", age="40-44"),
        "count_out_of_line",
        ["row 19:", "male age 40-44"],
    ),
    "a block": (scale("population", "population", 0, year=2020, age="5-9"), "count_out_of_line", ["has 0 people"]),
    "rates in percent": (
        life_table("death_rate", lambda age: min(100 * deaths(age) / people(age), 9)),
        "life_table_implausible",
        ["life expectancy"],
    ),
    "mx as qx": (
        life_table("death_probability", lambda age: deaths(age) / people(age)),
        "life_table_implausible",
        ["qx for mx"],
    ),
    "quarters": (replace("group_quarters", population=120000), "group_quarters_implausible", ["hold 120,000"]),
    "a corrected count": (replace("adjustments", year=2010, change=78500), "adjustment_implausible", ["78,500"]),
    "an undercount": (replace("undercount", undercount_rate=0.4), "undercount_implausible", ["missed 40%"]),
    "a percentage": (assume("net_migration_rate", 5), "assumption_unusual", ["is 5 in 2025", "percentage"]),
    "life at 65": (assume("life_expectancy", 20), "assumption_unusual", ["65"]),
    "one age": (assume("fertility_rate", 0.1, age="25-29"), "assumption_unusual", ["would be 0.5 ", "ages missing"]),
    "a rate as a level": (assume("total_fertility", 12), "assumption_unusual", ["would be 12 ", "birth rate"]),
    "deaths as survival": (assume("survival_ratio", 0.01, age="40-44"), "assumption_unusual", ["of dying"]),
    "yearly survival": (assume("survival_ratio", 0.98, age="75-79"), "assumption_unusual", ["for one year"]),
    "yearly rates": (assume("net_migration_rate", 0.01, year_to=2026), "assumption_unusual", ["yearly rates"]),
    "a total in thousands": (assume("population", 85), "assumption_unusual", ["thousands"]),
    "a digit in a total": (assume("population", 850000), "assumption_unusual", ["digit"]),
    "a step's births": (assume("births", 5000), "assumption_unusual", ["several years"]),
    "a year's births": (assume("births", 1000, year_to=2030), "assumption_unusual", ["one year"]),
    "migrants in thousands": (assume("net_migrants", 2.5, year_to=2030), "assumption_unusual", ["thousands"]),
    "the share of boys": (lambda study: study.set(sex_ratio_at_birth=0.51), "setting_unusual", ["row 3:", "share"]),
}


@pytest.mark.parametrize("name", SLIPS)
def test_a_slip_is_named(tmp_path, name):
    change, code, parts = SLIPS[name]
    change(study := towns(migrants=400))
    said = [note.message for note in warnings(study, tmp_path) if note.code == code]
    assert any(all(part in message for part in parts) for message in said), said


def test_a_sound_study_has_no_warning(tmp_path):
    study = towns(migrants=400)
    life_table("death_rate", lambda age: deaths(age) / people(age))(study)
    study.set(sex_ratio_at_birth=1.06)
    study.add("group_quarters", area="town", year=2020, population=2000)
    study.add("adjustments", area="town", year=2010, change=-300)
    study.add("undercount", area="town", undercount_rate=0.02)
    for year in YEARS:
        study.add("births", area="town", year=year, births=BIRTHS)
    sound = {"population": 90000, "births": 1050, "net_migrants": 300, "life_expectancy": 83, "total_fertility": 1.5}
    for measure, value in sound.items():
        study.add("assumptions", area="town", year=2030, measure=measure, value=value)
    assert warnings(study, tmp_path) == []


def test_births_and_deaths_swapped(tmp_path):
    study = towns()
    replace("births", births=700)(study)
    replace("deaths", deaths=1000)(study)
    assert "flows_swapped" in [note.code for note in warnings(study, tmp_path / "swapped")]
    replace("births", births=1000)(study)
    replace("deaths", deaths=700)(study)
    assert warnings(study, tmp_path / "sound") == []


def test_a_new_town_is_no_slip(tmp_path):
    study = towns()
    scale("population", "population", 1 / 300, year=2010)(study)
    scale("population", "population", 1 / 8, year=2020)(study)
    for table in ("births", "deaths", "migration"):
        del study.tables[table]
    assert warnings(study, tmp_path) == []


def test_a_parents_events_are_held_against_its_children(tmp_path):
    study = towns("a", "b")
    study.tables["areas"] = [{"area": "a", "parent": "ab"}, {"area": "b", "parent": "ab"}, {"area": "ab"}]
    study.add("births", area="ab", year=2019, births=500)
    [warning] = warnings(study, tmp_path)
    assert (warning.area, "suggests about 1,99" in warning.message) == ("ab", True)


def test_a_merger_is_no_jump(tmp_path):
    study = towns("a", "b", "c")
    drop("areas", lambda row: row["area"] != "a")(study)
    drop("population", lambda row: row["area"] != "a" and row["year"] == 2020)(study)
    scale("population", "population", 3, year=2020)(study)
    for old in "bc":
        study.add("area_changes", old_area=old, area="a", year=2020)
    assert warnings(study, tmp_path) == []


def test_a_slip_in_every_area_is_one_warning(tmp_path):
    study = towns(*(f"it's {number}" for number in range(12)))
    scale("births", "births", 0.25, year=2019)(study)
    [warning] = warnings(study, tmp_path)
    assert warning.area is None
    assert "and 3 more, in 12 areas in all" in warning.message


@pytest.mark.parametrize(
    ("change", "cause", "stand_in"),
    [
        (scale("births", "births", 10), "total fertility would be 20", ("total_fertility", 2)),
        (drop("deaths", lambda row: row["sex"] == "female"), "female rows missing", ("life_expectancy", 80)),
    ],
)
def test_the_impossible_is_refused_unless_something_stands_in_for_it(tmp_path, change, cause, stand_in):
    change(study := towns())
    with pytest.raises(StudyRefusedError, match=cause):
        warnings(study, tmp_path)
    assume(*stand_in)(study)
    assert any(cause in note.message for note in warnings(study, tmp_path))


@pytest.mark.parametrize("factor", [0, 1e-300, 1e6])
def test_extreme_figures_end_in_words(tmp_path, factor):
    study = towns()
    scale("population", "population", factor)(study)
    life_table("death_rate", lambda _: min(factor, 10))(study)
    assume("population", 1000 * factor)(study)
    said = " ".join(note.message for note in warnings(study, tmp_path))
    assert "life expectancy" in said
    assert not {"nan", "inf"} & set(said.replace(",", " ").split())


def test_no_default_is_unusual(tmp_path):
    study = towns()
    study.set(**{name: definition.default for name, definition in read_definitions().items() if definition.default})
    assert warnings(study, tmp_path) == []


def test_check_ends_with_the_number_of_warnings(tmp_path):
    study = towns()
    assert "No problems" in CliRunner().invoke(app, ["check", str(study.write(tmp_path))]).stdout
    study.set(sex_ratio_at_birth=0.51, fertility_months=3)
    result = CliRunner().invoke(app, ["check", str(study.write(tmp_path))])
    assert (result.exit_code, "No problems" in result.stdout) == (0, False)
    assert "2 warnings" in result.stdout.splitlines()[-1]


MISTAKES = {
    "assumptions-in-wrong-units": [*(f"assumptions.csv, row {row}:" for row in range(2, 6)), "settings.csv, row 5:"],
    "crude-rate-as-births": ["births.csv, row 3:", "births.csv, row 4:", "for each 1,000 people"],
    "deaths-of-one-sex": ["deaths.csv, row 2:", "female"],
    "earlier-census-in-thousands": ["population.csv, row 2:", "in thousands"],
    "last-year-of-births-incomplete": ["births.csv, row 12:", "a quarter", "births.csv, row 22:", "placeholder"],
}


@pytest.mark.parametrize("name", MISTAKES)
def test_the_shared_mistakes_are_named(shared, name):
    try:
        said = " ".join(
            n.message for n in read_study(shared / "cases/mistakes" / name).notes if n.severity == "warning"
        )
    except StudyRefusedError as error:
        said = str(error)
    assert [part for part in MISTAKES[name] if part not in said] == []
