import numpy as np
import pytest

from derived.cases import Area, case

# Persons at levels 1, 2 and 3. Everyone under 15 is left out, and so is at level 1.
EARLIER = {"15-19": (50, 50, 0), "20-24": (40, 50, 10), "25-29": (40, 40, 20), "30-79": (50, 40, 10), "80+": (9, 1, 0)}
LATER = {
    "15-19": (40, 54, 6),
    "20-24": (25, 60, 15),
    "25-29": (30, 40, 30),
    "30-34": (45, 35, 20),
    "35-84": (50, 40, 10),
    "85+": (9, 1, 0),
}


@case
def education(study):
    state = Area(study, "e").educate(2005, EARLIER).educate(2010, LATER).educate(2015, {"15+": (0, 0, 1)})
    state.child("none").count()
    state.child("own").count().educate(2010, {"25+": (20, 30, 50)})
    state.child("one_date").count().educate(2010, {"15-19": (60, 40, 0)})

    Area(study, "e_old").count().educate(2000, EARLIER)
    Area(study, "e_short").count().educate(2010, {"25-64": (20, 30, 50)})

    rising = Area(study, "e_rising").count()
    for year, count in {2000: 10, 2005: 40, 2010: 50}.items():
        rising.educate(year, {"15+": (100 - count, count)})

    groups = Area(study, "e_groups").count().educate(2010, {"15+": (9, 1)}, subgroup="foreign")
    groups.educate(2010, {"15+": (3, 1)}, subgroup="national", sex="male")
    groups.educate(2010, {"15+": (1, 3)}, subgroup="national", sex="female")


def graduates(born):
    """Each cohort graduates by the age of 15, and some cohorts far more than their neighbours."""
    return {1975: 45, 1980: 20, 1985: 30, 1990: 50}.get(born // 5 * 5, 25)


def by_cohort(year, width):
    """Graduates in groups of `width` years from age 15, where the cohorts are as wide as the groups."""
    shares = {age: graduates(year - age - 5) for age in range(15, 65, width)}
    return {f"{age}-{age + width - 1}": (100 - share, share) for age, share in shares.items()} | {"65+": (75, 25)}


@case
def cohorts_that_stay(study):
    for code, (width, gap) in {"e_five": (5, 5), "e_decennial": (5, 10), "e_ten": (10, 10)}.items():
        area = Area(study, code).count()
        for year in (2010 - gap, 2010):
            area.educate(year, by_cohort(year, width))

    siblings = Area(study, "e_siblings")
    siblings.child("known").count().educate(2005, by_cohort(2005, 5)).educate(2010, by_cohort(2010, 5))
    siblings.child("none").count()

    single = Area(study, "e_single").count()
    for year in range(2005, 2011):
        single.educate(year, {str(age): (40 - age, age - 15) for age in range(15, 30)} | {"30+": (10, 15)})


def test_static_shares_stay_at_their_age(constant):
    assert constant.levels("e/none", 2020, "age_from = 25") == pytest.approx([0.3, 0.4, 0.3])
    assert constant.levels("e/none", 2020, "age_from < 15") == pytest.approx([1, 0, 0])


def test_an_areas_own_levels_are_spread_by_its_parents_ages(constant):
    young, old = (constant.levels("e/own", 2010, f"age_from = {age}") for age in (25, 85))
    assert constant.levels("e/own", 2010, "age_from >= 25") == pytest.approx([0.2, 0.3, 0.5])
    assert (young[1] / young[0]) / (old[1] / old[0]) == pytest.approx((40 / 30) / (1 / 9))
    assert constant.levels("e/own", 2010, "age_from = 20") == pytest.approx([0.25, 0.6, 0.15])


def test_a_cohort_passes_levels_in_turn(other_rules):
    # Reaching 20-24, 25 of the 50 at level 1 went on, and then 15 of the 75 who had level 2.
    second, third = 0.6 + 0.4 * 0.5, 0.06 + (0.8 - 0.06) * 0.2
    assert other_rules.levels("e/none", 2015, "age_from = 20") == pytest.approx([1 - second, second - third, third])
    assert other_rules.levels("e/none", 2020, "age_from = 15") == pytest.approx([0.4, 0.54, 0.06])


def test_nobody_moves_down_although_a_past_cohort_did(other_rules):
    assert other_rules.levels("e/none", 2015, "age_from = 30") == pytest.approx([0.3, 0.4, 0.3])
    assert "ages 30" in other_rules.findings("e/none")["transitions_floored"]


def test_older_cohorts_keep_their_shares_and_blend_in_the_open_age(other_rules):
    assert other_rules.levels("e/none", 2020, "age_from = 40") == pytest.approx([0.45, 0.35, 0.2])
    assert other_rules.levels("e/none", 2015, "age_from = 85") == pytest.approx([0.7, 0.25, 0.05])


def test_an_area_with_one_date_borrows_transitions(other_rules):
    assert other_rules.levels("e/one_date", 2015, "age_from = 20") == pytest.approx([0.3, 0.56, 0.14])
    assert "from e" in other_rules.findings("e/one_date")["transitions_borrowed"]


def test_transitions_follow_their_log_odds(trended, other_rules):
    # The odds of reaching level 2 by 15-19 went from 2 : 3 to 1 : 1.
    assert trended.levels("e_rising", 2015, "age_from = 15") == pytest.approx([0.4, 0.6])
    assert other_rules.levels("e_rising", 2015, "age_from = 15") == pytest.approx([0.5, 0.5])


def test_an_observation_before_the_launch_is_aged_up_to_it(other_rules):
    assert other_rules.levels("e_old", 2010, "age_from = 35") == pytest.approx([0.4, 0.4, 0.2])
    assert "transitions_from_one_date" in other_rules.findings("e_old")


def test_adult_ages_that_are_left_out_are_filled_and_reported(constant):
    assert constant.levels("e_short", 2010, "age_from >= 65") == pytest.approx([0.2, 0.3, 0.5])
    assert "education_assumed" in constant.findings("e_short")
    assert "education_assumed" not in constant.findings("e")


@pytest.mark.parametrize("scenario", ["constant", "trended"])
def test_subgroups_and_sexes_have_their_own_shares(request, scenario):
    groups = ("subgroup = 'foreign'", *(f"subgroup = 'national' and sex = '{sex}'" for sex in ("male", "female")))
    results = request.getfixturevalue(scenario)
    shares = [results.levels("e_groups", 2020, f"age_from = 15 and {group}")[1] for group in groups]
    assert shares == pytest.approx([0.1, 0.25, 0.75])


def test_annual_cohorts_only_rise_and_stop_after_the_last_age(annual):
    path = np.array([annual.levels("e/none", 2010 + n, f"age_from = {22 + n}") for n in range(6)])
    assert (np.diff(path.cumsum(axis=1), axis=0) < 1e-12).all()
    # Reaching 25-29, 20 of the 60 who had level 2 and no more went on, and 10 of the 40 at level 1.
    assert path[-1, -1] == pytest.approx(0.15 + (0.75 + 0.25 * 0.25 - 0.15) / 3)
    assert annual.levels("e/none", 2015, "age_from = 37") == pytest.approx([0.45, 0.35, 0.2])


@pytest.mark.parametrize("area", ["e_five", "e_decennial", "e_siblings/none"])
def test_cohorts_that_gained_nothing_in_the_past_keep_their_shares(annual, trended, area):
    for age in (15, 17, 20, 24, 25, 29):
        expected = graduates(2010 - age // 5 * 5 - 5) / 100
        path = [annual.levels(area, 2010 + n, f"age_from = {age + n}")[1] for n in range(6)]
        assert path == pytest.approx([expected] * 6)
    assert trended.levels(area, 2020, "age_from = 30")[1] == pytest.approx(0.3)


def test_cohorts_are_followed_through_ten_year_groups(annual, trended):
    assert annual.levels("e_ten", 2015, "age_from between 20 and 29")[1] == pytest.approx(0.5)
    assert trended.levels("e_ten", 2020, "age_from between 25 and 34")[1] == pytest.approx(0.5)


@pytest.mark.parametrize("area", ["e/none", "e/one_date", "e_old", "e_rising", "e_ten", "e_single"])
@pytest.mark.parametrize("age", range(10, 45, 5))
def test_annual_and_five_year_steps_agree(annual, trended, area, age):
    ages = f"age_from between {age} and {age + 4}"
    # Five dates along a curved trend differ a little from the middle one.
    assert annual.levels(area, 2015, ages) == pytest.approx(trended.levels(area, 2015, ages), abs=0.001)


def test_single_ages_move_up_every_year(annual):
    path = [annual.levels("e_single", 2010 + n, f"age_from = {20 + n}")[1] for n in range(6)]
    assert path == pytest.approx([(5 + n) / 25 for n in range(6)])
