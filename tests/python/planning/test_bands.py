import pytest

from planning.cases import case
from rules.cases import Area, changed, flat
from support.studies import age_labels

BANDS = [("school", "5-17"), ("adults", "18+"), ("dependants", "0-14"), ("dependants", "65+"), ("90s", "90+")]


@case
def places(study):
    for band, age in BANDS:
        study.add("age_bands", band=band, age=age)
    parent = Area(study, "bands")
    parent.child("flat").count(flat(), 2020)
    parent.child("campus").count(changed(flat(), "male", {15: 3000, 20: 4000}), 2020)
    parent.child("coarse").count(flat(), 2020, open_age=85)
    single = parent.child("single")
    for sex in ("female", "male"):
        for age, label in enumerate(age_labels(1, 100)):
            single.add("population", year=2020, sex=sex, age=label, population=age)


def bands(results, area, scenario="closed", year=2020):
    query = "select band, population from band_population where scenario = ? and area = ? and year = ?"
    return results.mapping(query, scenario, area, year)


def test_a_count_in_single_ages_gives_the_bands_of_the_launch_exactly(planned):
    ages = {"school": range(5, 18), "adults": range(18, 101), "90s": range(90, 101)}
    ages["dependants"] = [*range(15), *range(65, 101)]
    assert bands(planned, "bands/single") == pytest.approx({band: 2 * sum(each) for band, each in ages.items()})


def test_a_group_is_cut_evenly_but_students_are_18_or_over(planned):
    assert bands(planned, "bands/flat")["school"] == pytest.approx(2 * 2600)
    assert bands(planned, "bands/campus")["school"] == pytest.approx(2 * 2630)


@case
def lent(study):
    parent = Area(study, "lent").count(changed(flat(), "male", {85: 4000}), 2020)
    parent.child("coarse").count(changed(flat(), "male", {85: 4000}), 2020, open_age=85)


def test_the_open_age_is_cut_as_in_the_nearest_count_that_is_finer(planned):
    assert bands(planned, "lent/coarse")["90s"] == pytest.approx(6000)


def test_a_parent_is_the_sum_of_its_areas(planned):
    parts = [bands(planned, f"bands/{area}", year=2040) for area in ("flat", "campus", "coarse", "single")]
    assert bands(planned, "bands", year=2040) == pytest.approx(
        {band: sum(part[band] for part in parts) for band in parts[0]}
    )


def test_bands_agree_with_single_years_where_there_are_any(planned):
    query = """select sum(population) from population_single_year
        where scenario = ? and area = 'plant/a' and year = 2035 and age between 5 and 17"""
    for scenario in ("asked", "annual"):
        assert bands(planned, "plant/a", scenario, 2035)["school"] == pytest.approx(planned.value(query, scenario))


def test_the_default_bands_need_no_table(built):
    results = built("example")
    default = bands(results, "03", "baseline", 2050)
    assert list(results.column("select band from age_bands")) == ["0-4", "5-17", "18-24", "25-64", "65+", "85+"]
    total = results.value(
        "select population from population_totals where (scenario, area, year) = ('baseline', '03', 2050)"
    )
    assert sum(default.values()) - default["85+"] == pytest.approx(total)
