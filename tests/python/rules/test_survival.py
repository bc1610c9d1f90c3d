"""Base survival from deaths and life tables, and its path into the future."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rules.cases import (
    AGES,
    CLOSED,
    SEXES,
    SHARE_OF_BIRTHS,
    Area,
    between,
    case,
    flat,
    person_years,
    reference,
    stationary,
    survival,
    survivors,
)

DECADE = between(2000, 2010)


def death_ratio(ratios):
    """Deaths over the mean size of the cohort."""
    return 2 * (1 - ratios) / (1 + ratios)


def deaths_by_age(sex, level=1.0):
    """A year's deaths in the stationary population of 1,000 births."""
    return -1000 * SHARE_OF_BIRTHS[sex] * np.diff(survivors(sex, level)[:2001:100], append=0)


def cohort_sizes(people, sex, steps):
    """The earlier size of the cohorts that reach each age after so many steps, with 1,000 births a year."""
    sizes = np.r_[[5000 * SHARE_OF_BIRTHS[sex]] * steps, people[sex]]
    return np.r_[sizes[:20], sizes[20:].sum()]


@case
def recorded_deaths(study):
    people = stationary(level=1.3)
    by_cohort, by_age, in_total = (
        Area(study, code).count(people, 2000, 2010).add("births", births=10_000, **DECADE)
        for code in ("by cohort", "by age", "in total")
    )
    one_count = Area(study, "one count").count(people)
    for sex in SEXES:
        for age, deaths in zip(AGES, cohort_sizes(people, sex, 2) - people[sex], strict=True):
            by_cohort.add("deaths", sex=sex, cohort_age=age, deaths=deaths, **DECADE)
        for age, deaths in zip(AGES, deaths_by_age(sex, 1.3), strict=True):
            by_age.add("deaths", sex=sex, age=age, deaths=10 * deaths, **DECADE)
            one_count.add("deaths", sex=sex, age=age, deaths=deaths, year=2009)
    in_total.life_table().add("deaths", deaths=10_000, **DECADE)

    growing = Area(study, "growing").count(flat(1000), 2005).count(flat(1200), 2010)
    for sex in SEXES:
        for group, age in enumerate(AGES):
            growing.add("deaths", sex=sex, cohort_age=age, deaths=5 + group**2, **between(2005, 2010))


@pytest.mark.parametrize("sex", SEXES)
@pytest.mark.parametrize("area", ["by cohort", "by age", "in total", "one count"])
def test_deaths_give_back_the_life_expectancy_that_caused_them(closed, area, sex):
    assert closed.life_expectancy(area, 2005, sex) == pytest.approx(person_years(sex, 1.3).sum(), abs=0.15)


@pytest.mark.parametrize("area", ["by cohort", "by age", "in total", "one count"])
def test_deaths_give_back_the_five_year_survival_that_caused_them(closed, area):
    adults = slice(7, 18)
    assert_allclose(1 - closed.survival(area)[adults], 1 - survival("female", 1.3)[adults], rtol=0.05)


def test_half_of_a_cohorts_migrants_are_exposed_to_its_deaths(closed):
    deaths = 5 + np.arange(1, 18) ** 2
    migrants = 1200 - (1000 - deaths)
    assert_allclose(closed.survival("growing")[1:18], 1 - deaths / (1000 + migrants / 2))


@case
def borrowed_deaths(study):
    state = Area(study, "borrowing").count(stationary(), 2000, 2010)
    for sex in SEXES:
        for age, deaths in zip(AGES, deaths_by_age(sex), strict=True):
            state.add("deaths", sex=sex, age=age, deaths=10 * deaths, **DECADE)
    counties = {
        name: state.child(name).count(stationary(200), 2000, 2010) for name in ("total", "sexes", "none", "wild")
    }
    counties["total"].add("deaths", deaths=1.25 * 2000, **DECADE)
    counties["wild"].add("deaths", deaths=5 * 2000, **DECADE)
    for sex, factor in {"female": 0.8, "male": 1.5}.items():
        counties["sexes"].add("deaths", sex=sex, deaths=factor * 2000 * SHARE_OF_BIRTHS[sex], **DECADE)


@pytest.mark.parametrize(
    ("county", "sex", "factor"),
    [
        ("total", "male", 1.25),
        ("sexes", "female", 0.8),
        ("sexes", "male", 1.5),
        ("none", "male", 1),
        ("wild", "male", 3),
    ],
)
def test_the_parents_mortality_is_scaled_to_the_areas_own_deaths(closed, county, sex, factor):
    own, parents = (closed.survival(area, sex=sex)[:17] for area in (f"borrowing/{county}", "borrowing"))
    assert_allclose(death_ratio(own), factor * death_ratio(parents), rtol=1e-6)


def test_borrowed_mortality_is_a_finding(closed):
    assert "borrowing" in closed.findings("borrowing/total")["death_ages_borrowed"]
    assert "deaths_borrowed" not in closed.findings("borrowing/total")
    assert "borrowing" in closed.findings("borrowing/none")["deaths_borrowed"]
    assert "mortality_bounded" in closed.findings("borrowing/wild")
    assert "model_life_table" in closed.findings("borrowing")


def test_counties_can_take_their_parents_survival_and_be_controlled_to_its_deaths(plain_rates):
    counties = [f"models/{name}" for name in "abcd"]
    for county in counties:
        assert_allclose(plain_rates.survival(county)[1:18], survival("female")[1:18])
    counties = [f"borrowing/{name}" for name in ("total", "sexes", "none", "wild")]
    deaths = sum(plain_rates.component("deaths", county, sex="male") for county in counties)
    parents = plain_rates.component("deaths", "borrowing", sex="male")
    assert_allclose(deaths, np.r_[parents[:18], parents[18:].sum()])


@case
def life_table_columns(study):
    Area(study, "person_years").count(flat()).life_table()
    areas = {name: Area(study, name).count(flat()) for name in ("survivors", "death_probability", "death_rate")}
    for sex in SEXES:
        alive = survivors(sex)[:2201:20]
        dying = -np.diff(alive, append=0)
        lived = np.add.reduceat((survivors(sex)[1:] + survivors(sex)[:-1]) / 40, np.arange(111) * 20)
        columns = {"survivors": 5000 * alive, "death_probability": dying / alive, "death_rate": dying / lived}
        for name, values in columns.items():
            for age, value in zip([*range(110), "110+"], values, strict=True):
                areas[name].add("life_tables", year=2005, sex=sex, age=age, **{name: value})


@pytest.mark.parametrize("sex", SEXES)
@pytest.mark.parametrize("column", ["person_years", "survivors", "death_probability", "death_rate"])
def test_any_column_of_a_life_table_gives_its_survival(closed, column, sex):
    assert_allclose(closed.survival(column, sex=sex)[CLOSED], survival(sex)[CLOSED], atol=3e-4)
    assert closed.life_expectancy(column, sex=sex) == pytest.approx(person_years(sex).sum(), abs=0.01)


def test_the_open_age_survives_as_the_years_to_come(closed):
    years = person_years("female")
    assert closed.survival("person_years")[18] == pytest.approx(years[18:].sum() / years[17:].sum())


def rough_survival(sex):
    """Men have a hump at 25-29. Women die faster than men from 60 to 69."""
    ratios = survival(sex)
    if sex == "male":
        ratios[5] = (ratios[6] + ratios[7]) / 2
    else:
        ratios[12:14] = survival("male")[12:14] - 0.001
    return ratios


@case
def rough_table(study):
    area = Area(study, "rough").count(flat())
    for sex in SEXES:
        ratios = rough_survival(sex)
        years = 500_000 * np.cumprod(ratios) / np.r_[np.ones(20), 1 - ratios[-1]]
        for age, value in zip(AGES, years, strict=True):
            area.add("life_tables", year=2005, sex=sex, age=age, person_years=value)


def test_smoothing_makes_survival_fall_with_age_and_women_outlive_men(closed, wisconsin):
    assert np.any(np.diff(closed.survival("rough", sex="male")[2:]) > 0)
    assert np.any(closed.survival("rough") < closed.survival("rough", sex="male"))
    women, men = (wisconsin.survival("rough", sex=sex) for sex in SEXES)
    assert np.all(np.diff(men[2:]) < 0)
    assert np.all(np.diff(women[2:]) < 0)
    assert np.all(women > men)
    assert "survival_smoothed" in wisconsin.findings("rough")


def test_smoothing_interpolates_log_mortality_and_keeps_life_expectancy(closed, wisconsin):
    given = np.log(-np.log(rough_survival("male")))
    expected = np.r_[given[:5], np.linspace(given[4], given[7], 4)[1:3], given[7:]]
    assert_allclose(np.log(-np.log(wisconsin.survival("rough", sex="male")))[CLOSED], expected[CLOSED])
    for sex in SEXES:
        assert wisconsin.life_expectancy("rough", sex=sex) == pytest.approx(
            closed.life_expectancy("rough", sex=sex), abs=0.1
        )


def test_smoothing_leaves_an_orderly_table_alone(wisconsin):
    assert_allclose(wisconsin.survival("person_years")[CLOSED], survival("female")[CLOSED])
    assert "survival_smoothed" not in wisconsin.findings("person_years")


@case
def model_tables(study):
    state = Area(study, "models").life_table()
    for name, level, size in [("a", 0.7, 1000), ("b", 0.8, 3000), ("c", 0.85, 1000), ("d", 1.6, 3000)]:
        state.child(name).count(flat(size)).life_table(level)
    state = Area(study, "twelve")
    for county in range(12):
        state.child(county).count(flat()).life_table(0.8 + county / 20)


@pytest.mark.parametrize(
    ("county", "levels"), [("a", (0.7, 0.8)), ("b", (0.7, 0.8)), ("c", (0.7, 0.8)), ("d", (0.85, 1.6))]
)
def test_a_county_takes_the_model_table_nearest_its_life_expectancy(other_rules, county, levels):
    model = survival("female", levels[0]) ** 0.25 * survival("female", levels[1]) ** 0.75
    assert_allclose(other_rules.survival(f"models/{county}")[CLOSED], model[CLOSED], rtol=1e-5)
    assert "model life table" in other_rules.findings(f"models/{county}")["survival_replaced"]


def test_there_are_ten_model_tables_by_default(wisconsin):
    expectancies = [round(wisconsin.life_expectancy(f"twelve/{county}"), 6) for county in range(12)]
    assert len(set(expectancies)) == 10
    assert expectancies == sorted(expectancies, reverse=True)


@case
def trends(study):
    nation = reference(study, "tables").life_table().life_table(0.6, year=2040, is_projected="yes")
    state = nation.child("state").life_table(1.1)
    state.child("county").count(flat()).life_table(1.3)
    state.child("long-lived").count(flat()).life_table(0.6)
    Area(study, "healthy").count(flat()).life_table(0.05)

    nation = reference(study, "path").life_table()
    nation.assume("life_expectancy", person_years("female", 0.7).sum(), 2030, sex="female")
    nation.child("state").count(flat()).life_table(1.1)
    nation = reference(study, "bare path").assume("life_expectancy", 70, 2010).assume("life_expectancy", 72, 2030)
    nation.child("own").count(flat()).life_table()
    nation.child("lacking").count(flat())

    reference(study, "history").life_table(1.15, year=1995).life_table().child("state").count(flat()).life_table(1.1)
    Area(study, "worsening").count(flat()).life_table(0.8, year=1995).life_table()
    falling = Area(study, "falling deaths").count(stationary(), 1990, 2000, 2010).life_table()
    falling.add("deaths", deaths=11_000, **between(1990, 2000)).add("deaths", deaths=10_000, **DECADE)


@pytest.mark.parametrize("year", [2010, 2025, 2050])
@pytest.mark.parametrize(("area", "level"), [("tables/state", 1.1), ("tables/state/county", 1.3)])
def test_the_ratio_to_the_nations_projected_tables_is_constant(closed, area, level, year):
    # A calendar year's table stands for 1 July, a quarter of a year after the reference date.
    progress = min((year + 2.5 - 2005.25) / 35, 1)
    nation = (1 - progress) * survival("male") + progress * survival("male", 0.6)
    expected = survival("male", level) / survival("male") * nation
    assert_allclose(closed.survival(area, year, "male")[CLOSED], expected[CLOSED])


def test_mortality_stays_above_half_the_parents_and_that_is_a_finding(closed):
    floor = np.sqrt(closed.survival("tables/state", 2050)[CLOSED])
    assert_allclose(closed.survival("tables/state/long-lived", 2050)[CLOSED], floor)
    assert "mortality_floored" in closed.findings("tables/state/long-lived")
    assert "mortality_floored" not in closed.findings("tables/state/county")


def test_survival_is_capped(wisconsin):
    assert survival("female", 0.05).max() > 0.9995
    assert_allclose(wisconsin.survival("healthy")[CLOSED], np.minimum(survival("female", 0.05), 0.9995)[CLOSED])
    assert "survival_capped" in wisconsin.findings("healthy")


def test_the_nations_life_expectancy_path_leads_the_state(closed):
    expected = survival("female", 1.1) / survival("female") * survival("female", 0.7)
    assert_allclose(1 - closed.survival("path/state", 2030)[CLOSED], 1 - expected[CLOSED], rtol=0.01)
    assert_allclose(closed.survival("path/state", 2030, "male")[CLOSED], survival("male", 1.1)[CLOSED])


def test_a_state_with_its_own_mortality_takes_the_change_of_a_path_and_not_its_level(closed):
    assert closed.life_expectancy("bare path/own") == pytest.approx(person_years("female").sum(), abs=0.01)
    assert 1.5 < closed.life_expectancy("bare path/own", 2030) - closed.life_expectancy("bare path/own") < 3.5


def test_a_state_without_mortality_takes_the_level_of_a_path(closed):
    assert [closed.life_expectancy("bare path/lacking", year) for year in (2010, 2030)] == pytest.approx([70, 72])


def test_without_a_path_the_nations_history_continues(closed):
    mortality_change = np.log(survival("female")) / np.log(survival("female", 1.15))
    nation = survival("female") ** (mortality_change ** ((2022.5 - 2005) / 10))
    expected = survival("female", 1.1) / survival("female") * nation
    assert_allclose(closed.survival("history/state", 2020)[CLOSED], expected[CLOSED])


def test_deaths_of_two_decades_give_a_trend(closed):
    expected = survival("female") ** ((10 / 11) ** ((2022.5 - 2005) / 10))
    assert_allclose(closed.survival("falling deaths", 2020)[CLOSED], expected[CLOSED], rtol=1e-5)


def test_a_past_rise_of_mortality_is_not_continued(closed):
    assert_allclose(closed.survival("worsening", 2030)[CLOSED], survival("female")[CLOSED])
    assert "survival_trend_bounded" in closed.findings("worsening")


def test_survival_is_constant_without_a_trend_or_by_choice(closed, other_rules):
    assert_allclose(closed.survival("person_years", 2050), closed.survival("person_years"))
    assert "survival_constant" in closed.findings("person_years")
    assert_allclose(other_rules.survival("history/state")[CLOSED], survival("female", 1.1)[CLOSED])
