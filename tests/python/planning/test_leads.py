"""Migration is fitted so that households fill the homes, or the labour force the jobs."""

import pytest

from cohortcast import StudyRefusedError, check
from planning.cases import ask, case, region
from support.studies import Study
from tails.places import town


def housed(area, units=7000, households=6300, year=2020):
    return area.add("housing", year=year, housing_units=units, households=households)


@case
def homes(study):
    ask(housed(town(study, "led")), "housing_units", 8000, 2030)
    ask(housed(town(study, "razed")), "housing_units", 3500, 2025)
    ask(housed(town(study, "between")), "housing_units", 7300, 2023)
    area = ask(housed(town(study, "vacant")), "housing_units", 7000, 2030)
    ask(area, "vacancy_rate", 0.2, 2030)
    ask(ask(housed(town(study, "both")), "housing_units", 7000, 2030), "new_homes", 200, 2026)
    housed(housed(town(study, "dated"), 6000, 5400, 2010), 8000, 7000, 2030)
    housed(town(study, "old"), year=2012)


def test_households_fill_the_homes_at_the_vacancy_of_the_launch(effect):
    query = "select sum(households) from households where scenario = ? and area = ? and year = ?"
    for area, year, homes in (("led", 2020, 7000), ("led", 2025, 7500), ("led", 2030, 8000), ("razed", 2025, 3500)):
        assert effect.results.value(query, effect.scenario, area, year) == pytest.approx(0.9 * homes)
        assert effect.needs("homes_needed", area, year) == pytest.approx(homes)
    assert "what_if_not_met" not in effect.findings("led")


def test_the_gap_is_made_up_by_migrants_and_only_until_the_last_date(asked):
    assert asked.component("net_migrants", "led", 2020) > 0.9 * asked.population("led", 2025) > 0
    assert asked.component("adjustment", "led", 2020) == pytest.approx(0, abs=1e-6)
    assert asked.component("net_migrants", "led", 2030) == pytest.approx(0, abs=1e-6)


def test_without_headship_by_age_smaller_households_take_up_a_fifth_of_new_homes(asked):
    query = "select population, households from summary_households where (scenario, area, year) = ('base', 'led', 2025)"
    [(people, households)] = asked.results.rows(query)
    size = asked.population("led", 2025) / (0.8 * (0.9 * 7500 - households))
    assert people / households < size < 1.1 * people / households


def test_from_a_last_date_between_steps_the_method_goes_on(asked):
    own = asked.needs("homes_needed", "between", 2025) - asked.of("homes_and_jobs", "homes_needed", "between", 2025)
    assert asked.needs("homes_needed", "between", 2025) == pytest.approx(7300 + 2 / 5 * (own - 7000))


def test_an_assumed_vacancy_is_approached_from_the_launch(effect):
    assert [effect.needs("households", "vacant", year) for year in (2025, 2030)] == pytest.approx(
        [7000 * 0.85, 7000 * 0.8]
    )


def test_new_homes_come_on_top_of_those_assumed(effect):
    assert [effect.needs("homes_needed", "both", year) for year in (2025, 2030)] == pytest.approx([7000, 7200])


def test_homes_of_other_dates_give_those_of_the_launch(asked):
    assert asked.needs("homes_needed", "dated", 2020) == pytest.approx(7000)
    assert "capacity_dated" not in asked.findings("dated")
    assert "2012" in asked.findings("old")["capacity_dated"]


@case
def nested(study):
    parent, a, b = region(study, "nested")
    ask(housed(a), "housing_units", 8000, 2025)
    housed(b, 14000, 11200)
    ask(parent, "housing_units", 23000, 2025)

    parent, a, b = region(study, "tight")
    ask(housed(a), "housing_units", 7500, 2025)
    parent.assume("net_migrants", 1000, 2020, 2025)

    ask(housed(town(study, "torn")).assume("population", 15000, 2025), "housing_units", 9000, 2025)


def test_a_led_parent_leaves_the_rest_of_its_homes_to_the_areas_that_are_not_led(effect):
    assert [effect.needs("homes_needed", area, 2025) for area in ("nested/a", "nested/b")] == pytest.approx(
        [8000, 15000]
    )
    assert effect.needs("households", "nested/b", 2025) == pytest.approx(15000 * 0.8)


def test_the_others_make_room_for_a_led_area(asked):
    assert asked.needs("homes_needed", "tight/a", 2025) == pytest.approx(7500)
    assert asked.component("net_migrants", "tight", 2020) == pytest.approx(0, abs=1e-6)


def test_an_assumed_population_beats_the_homes_with_a_warning(asked):
    assert asked.population("torn", 2025) == pytest.approx(0, abs=1e-6)
    assert "not 9,000" in asked.findings("torn")["what_if_not_met"]


@case
def own_rates(study):
    area = town(study, "rates").add("housing", year=2020, housing_units=9000).add("employment", year=2020, jobs=5000)
    area.add("households", year=2020, age="25+", headship_rate=0.5)
    area.add("traits", year=2020, trait="labour_force", age="20-64", share=0.8)
    ask(ask(area, "jobs", 6000, 2030), "unemployment_rate", 0.24, 2030)
    area = town(study, "commuters").add("employment", year=2020, jobs=5000, labour_force=8000)
    ask(ask(area, "jobs", 5000, 2025), "commuting_ratio", 1.9, 2025)


def people(effect, area, year, ages):
    query = f"select sum(population) from population where scenario = ? and area = ? and year = ? and age_from {ages}"
    return effect.results.value(query, effect.scenario, area, year)


def test_the_labour_force_fills_the_jobs_at_the_rates_of_the_study(effect):
    launch, later = (people(effect, "rates", year, "between 20 and 64") for year in (2020, 2030))
    assert later / launch == pytest.approx(6000 / 5000 * 0.95 / 0.76)
    assert effect.needs("labour_force", "rates", 2030) == pytest.approx(0.8 * later)
    assert effect.needs("labour_force", "commuters", 2025) == pytest.approx(5000 * 1.9 / 0.95)


def test_the_homes_needed_follow_the_headship_of_the_study(asked):
    launch, later = (people(asked, "rates", year, ">= 25") for year in (2020, 2040))
    assert asked.needs("homes_needed", "rates", 2040) == pytest.approx(9000 * later / launch)
    assert "shares_built_in" not in asked.findings("rates")
    assert "households" in asked.findings("led")["shares_built_in"]


@case
def doubtful(study):
    housed(town(study, "thousands"), 7, 6.3)
    housed(town(study, "swapped"), 6300, 7000)
    ask(town(study, "uncounted").add("housing", year=2020, housing_units=7000), "vacancy_rate", 0.05, 2030)


def test_doubtful_homes_have_warnings_and_sound_ones_none(asked):
    query = "select area from findings where scenario = 'asked' and code = ? order by area"
    assert asked.results.column(query, "capacity_implausible") == ["swapped", "thousands"]
    assert asked.results.column(query, "launch_rate_guessed") == ["uncounted"]
    implied = 1 - asked.needs("households", "uncounted", 2020) / 7000
    assert f"sets out from {round(implied, 3)}" in asked.findings("uncounted")["launch_rate_guessed"]


@pytest.fixture
def study():
    study = Study()
    study.set(launch_year=2020)
    return study


def test_future_homes_without_those_of_the_launch_are_refused(study, tmp_path):
    parent, a, _ = region(study, "r")
    housed(a).assume("housing_units", 8000, 2030)
    parent.assume("housing_units", 30000, 2030)
    with pytest.raises(StudyRefusedError, match=r"1 problem:\s+assumptions.csv, row 3: 'r': .*a row in housing"):
        check(study.write(tmp_path))


def test_homes_and_jobs_cannot_lead_the_same_people(study, tmp_path):
    parent, a, _ = region(study, "r")
    housed(a).assume("housing_units", 8000, 2030)
    parent.add("employment", year=2020, jobs=9000).assume("jobs", 9500, 2030)
    with pytest.raises(StudyRefusedError, match=r"row 3: 'r': jobs cannot lead .* row 2"):
        check(study.write(tmp_path))


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("housing.csv", "permit,street\n1,Elm\n", "housing.csv is not used"),
        ("housing.csv", "area,year,housing_units\nelsewhere,2020,5\n", "housing.csv, row 2"),
        ("housing.csv", "area,year,housing_units\nr,2020,7000\nelsewhere,2020,5\n", "1 row from row 3 on"),
        ("age_bands.csv", "band,age\nschool,young\n", "age_bands.csv, row 2"),
        ("employment_2019.csv", "area,year,jobs\nr,2019,5\n", "employment_2019.csv is not used"),
    ],
)
def test_files_that_the_first_release_ignored_are_never_refused(study, tmp_path, name, text, said):
    town(study, "r")
    (study.write(tmp_path) / name).write_text(text)
    assert said in " ".join(check(tmp_path).findings.query("severity == 'warning'")["message"])
