"""The MMWD method against hand arithmetic. Each case is a root area, with five-year ages to 50+."""

import numpy as np
import pandas as pd
import pytest

from support.studies import Study, age_labels

AGES = age_labels(5, 50)
SEXES = ("female", "male")


def add_area(study, area, people, years=(2020,), **columns):
    study.add("areas", area=area, **columns)
    for year in years:
        for sex in SEXES:
            for age in AGES:
                study.add("population", area=area, year=year, sex=sex, age=age, population=people)


def assume(study, area, measure, value, **columns):
    study.add("assumptions", area=area, year=2020, measure=measure, value=value, **columns)


def add_flows(study, area, year, **columns):
    study.add("migration", area=area, period_start=f"{year}-01-01", period_end=f"{year + 5}-01-01", **columns)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = Study()
    study.set(method="mmwd", launch_year=2020, horizon_year=2030, migration_years=5, sex_ratio_at_birth=1)
    study.set("plain", thin_count=0)
    rates = {"in_migration": "rate", "out_migration": "rate"}
    study.set("appendix", births_from="women_at_risk", migrant_mortality="none", **rates)
    study.set("out_rate", out_migration="rate")
    study.set("ten_years", migration_years=10)
    study.set("trimmed", migration_years=10, trim_peaks=0.1)

    # In the last five years 90 came to each cohort of 1,000 and 50 left, in a nation of 10,000 a cohort.
    add_area(study, "nation", 10_000, (2015, 2020), is_reference="yes")
    add_area(study, "town", 1000, (2015, 2020), parent="nation", land_area=4)
    assume(study, "town", "survival_ratio", 0.9)
    assume(study, "town", "fertility_rate", 0.1, age="20-24")
    assume(study, "town", "fertility_rate", 0.06, age="25-29")
    for sex in SEXES:
        for age in AGES[1:-1]:
            add_flows(study, "town", 2015, sex=sex, cohort_age=age, in_migrants=90, out_migrants=50)

    add_area(study, "country", 10_000, is_reference="yes")
    add_flows(study, "country", 2015, cohort_age="20-24", in_migrants=3000, out_migrants=100)
    add_flows(study, "country", 2015, cohort_age="25-29", in_migrants=1000, out_migrants=100)
    add_area(study, "region", 1000, parent="country")
    add_flows(study, "region", 2015, in_migrants=200, out_migrants=60)

    add_area(study, "by age", 1000)
    add_flows(study, "by age", 2015, age="20-24", in_migrants=200, out_migrants=0)

    add_area(study, "campus", 1000)
    add_flows(study, "campus", 2015, sex="male", cohort_age="20-24", in_migrants=3000, out_migrants=2500)

    add_area(study, "drained", 1000)
    assume(study, "drained", "survival_ratio", 0.9)
    add_flows(study, "drained", 2015, sex="male", cohort_age="20-24", in_migrants=100, out_migrants=2500)

    add_area(study, "freshers", 1000)
    for year in range(2015, 2020):
        study.add("migration", area="freshers", year=year, cohort_age="18", in_migrants=100, out_migrants=0)

    add_area(study, "peak", 1000)
    for year, migrants in enumerate([10, 20, 30, 900, 40, 50, -300, 60, 70, 80], start=2010):
        study.add("migration", area="peak", year=year, net_migrants=migrants)

    # A cohort of 1,000 lost 10 by death and is counted at 1,100.
    add_area(study, "residual", 1000, (2015,))
    for sex in SEXES:
        for age in AGES:
            study.add("population", area="residual", year=2020, sex=sex, age=age, population=1100)
            dates = {"period_start": "2015-01-01", "period_end": "2020-01-01"}
            study.add("deaths", area="residual", sex=sex, cohort_age=age, deaths=10, **dates)
    return study.build(tmp_path_factory.mktemp("mmwd"))


def cohort(results, scenario, area, age, year=2020, sex="female"):
    query = "from components where scenario = ? and area = ? and age_from = ? and year = ? and sex = ?"
    return results.frame(query, scenario, area, age, year, sex).iloc[0]


def by_age(results, area, column):
    query = (
        f"select age_from, sum({column}) from components where (scenario, area, year) = ('plain', ?, 2020) group by 1"
    )
    return {age: value for age, value in results.mapping(query, area).items() if value > 1e-9}


def test_migrants_are_exposed_to_half_the_mortality(results):
    assert cohort(results, "plain", "town", 20).end_population == pytest.approx(1000 * 0.9 + 40 * (1 + 0.9) / 2)


def test_births_come_from_the_mean_of_start_and_end_women(results):
    births = 5 * (0.1 + 0.06) * (1000 + 938) / 2
    assert cohort(results, "plain", "town", 0).births == pytest.approx(births / 2)


def test_arrivals_are_held_as_a_count_and_departures_as_a_count_or_a_rate(results):
    second = cohort(results, "out_rate", "town", 25, 2025)
    assert (second.in_migrants, second.out_migrants) == pytest.approx((90, 0.05 * 938))
    assert cohort(results, "plain", "town", 25, 2025).out_migrants == pytest.approx(50)


def test_the_appendix_migration_equations(results):
    first, second = cohort(results, "appendix", "town", 20), cohort(results, "appendix", "town", 25, 2025)
    assert first.end_population == pytest.approx(900 + 90 - 50)
    in_rate, out_rate = 90 / (10_000 - 1000), 50 / 1000
    assert (second.in_migrants, second.out_migrants) == pytest.approx((in_rate * (10_000 - 940), out_rate * 940))


def test_the_appendix_birth_equations(results):
    at_risk = 1000 - 0.5 * 100 + 90 - 50
    adjusted_rates = [(0 + 0.1) / 2, (0.1 + 0.06) / 2, (0.06 + 0) / 2]
    babies = cohort(results, "appendix", "town", 0)
    assert babies.births == pytest.approx(5 * sum(adjusted_rates) * at_risk / 2)
    assert babies.end_population == pytest.approx(0.9 * babies.births)


def test_a_region_with_totals_borrows_the_national_pattern(results):
    assert by_age(results, "region", "in_migrants") == pytest.approx({20: 150, 25: 50})
    assert by_age(results, "region", "out_migrants") == pytest.approx({20: 30, 25: 30})
    assert results.value("select count(*) from findings where area = 'region' and code = 'flow_ages_borrowed'") == 5


def test_moves_at_an_age_are_shared_between_the_two_cohorts_that_pass_through_it(results):
    shared = by_age(results, "by age", "in_migrants")
    assert set(shared) == {20, 25}
    assert sum(shared.values()) == pytest.approx(200)
    assert 80 < shared[20] < 120


def test_no_more_leave_than_started_and_the_net_flow_is_kept(results):
    students = cohort(results, "out_rate", "campus", 20, sex="male")
    assert (students.in_migrants, students.out_migrants) == pytest.approx((1500, 1000))


def test_a_count_of_departures_takes_no_more_than_the_cohort_has(results):
    men = cohort(results, "plain", "drained", 20, sex="male")
    assert (men.out_migrants, men.adjustment) == pytest.approx((900 + 100, 0))


def test_yearly_arrivals_at_18_are_18_to_22_at_the_end_of_five_years(results):
    assert by_age(results, "freshers", "in_migrants") == pytest.approx({15: 200, 20: 300})


@pytest.mark.parametrize(("scenario", "yearly"), [("plain", -8), ("ten_years", 96), ("trimmed", 45)])
def test_averages_of_recent_years(results, scenario, yearly):
    query = "select sum(net_migrants) from components where scenario = ? and area = 'peak' and year = 2020"
    assert results.value(query, scenario) == pytest.approx(5 * yearly)


def test_the_residual_is_held_as_a_count_and_survival_is_the_cohorts_own(results):
    second = cohort(results, "plain", "residual", 30)
    assert second.net_migrants == pytest.approx(110)
    assert np.isnan(second.in_migrants)
    assert second.deaths == pytest.approx(10 / (1000 + 110 / 2) * (1100 + 110 / 2))


def test_indicators(results):
    shown = results.mapping(
        "select indicator, value from indicators where scenario = 'plain' and area = 'town' and year = 2020"
    )
    births, migrants = 5 * 0.16 * 969, 18 * 40
    deaths = 0.1 * (22_000 + births + migrants / 2)
    thousands = 5 * (22_000 + (births - deaths + migrants) / 2) / 1000
    expected = {
        "crude_birth_rate": births / thousands,
        "crude_death_rate": deaths / thousands,
        "crude_natural_change_rate": (births - deaths) / thousands,
        "crude_net_migration_rate": migrants / thousands,
        "crude_total_change_rate": (births - deaths + migrants) / thousands,
        "life_expectancy_male": 5 * 0.9 / (1 - 0.9),
        "life_expectancy_female": 5 * 0.9 / (1 - 0.9),
        "total_fertility": 0.8,
        "median_age": 27.5,
        "sex_ratio": 100,
        "density": 22_000 / 4,
    }
    assert shown == pytest.approx(expected)


def test_the_closed_swedish_example(shared, tmp_path):
    printed = pd.read_csv(shared / "worked-examples/ccm_sweden1993_closed.csv")
    study = Study()
    study.set(method="mmwd", launch_year=1993, horizon_year=2003, migration="none", sex_ratio_at_birth=1.05)
    study.add("areas", area="SE")
    for age, row in zip(age_labels(5, 85), printed.itertuples(), strict=True):
        study.add("population", area="SE", year=1993, sex="female", age=age, population=row.pop1993)
        study.add("life_tables", area="SE", year=1993, sex="female", age=age, person_years=row.Lx)
        study.add("assumptions", area="SE", year=1993, age=age, measure="fertility_rate", value=row.asfr)
    results = study.build(tmp_path)
    for year in (1998, 2003):
        women = results.column(
            "select population from population where sex = 'female' and year = ? order by age_from", year
        )
        assert women == pytest.approx(list(printed[f"expected{year}"]), abs=1)
