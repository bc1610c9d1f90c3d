import numpy as np
import pytest

from derived.cases import HORIZON, Area, case

YOUNG, OLD = "age_from between 20 and 60", "age_from >= 65"


@case
def households(study):
    state = Area(study, "h")
    heads = {("20-64", "alone"): 3600, ("20-64", "family"): 7200, ("65+", "alone"): 6000, ("65+", "family"): 2000}
    for (age, kind), count in heads.items():
        state.add("households", age=age, household_type=kind, households=count)
    state.add("household_sizes", household_type="alone", size=1, households=10)
    for size, count in {"2": 50, "3": 30, "4": 15, "5+": 5}.items():
        state.add("household_sizes", household_type="family", size=size, households=count)
    state.child("none").count(size=500)
    state.child("total").count(size=250).add("households", households=4230).add("households", 2015, households=1)
    crowded = state.child("crowded").count(size=250)
    crowded.add("households", household_type="alone", households=100)
    crowded.add("households", household_type="family", households=100)

    Area(study, "h_total").count().add("households", households=15_000)
    Area(study, "h_missing").count()

    sized = Area(study, "h_sized").count()
    sized.add("household_sizes", size=1, households=6000)
    sized.add("household_sizes", size="2+", households=10_000, population=30_000)

    homes = Area(study, "h_homes").count().add("households", age="20+", households=13_500)
    homes.add("group_quarters", age="20-24", population=600).add("group_quarters", age="80-84", population=400)

    rising = Area(study, "h_rising").count(2000, size=500).count()
    rising.add("households", 2000, age="30-34", households=200).add("households", age="30-34", households=1000)

    led = Area(study, "h_led").count()
    led.add("households", age="20+", household_type="alone", headship_rate=0.1)
    led.add("households", age="20+", household_type="family", headship_rate=0.3)
    led.add("households", HORIZON, age="65+", headship_rate=0.6)
    led.add("households", HORIZON, scenario="trended", age="65+", household_type="alone", headship_rate=0.2)


@case
def young_heads(study):
    counted = Area(study, "h_young").add("households", age="0-24", households=800)
    counted.add("households", age="25+", households=13_000).child("none").count()

    rated = Area(study, "h_young_rate").count().add("households", age="25+", headship_rate=0.5)
    rated.add("households", age="0-24", headship_rate=0.08).add("households", 2015, age="0-24", headship_rate=0.1)

    overall = Area(study, "h_overall_rate").count().add("households", age="20+", headship_rate=0.5)
    overall.add("households", 2015, headship_rate=0.4)


@pytest.mark.parametrize("area", ["h_young/none", "h_young_rate", "h_overall_rate"])
@pytest.mark.parametrize("year", [2010, 2015])
def test_children_head_no_households(constant, annual, area, year):
    assert constant.households(area, year, "age_from < 15") == 0
    assert annual.households(area, year, "age_from < 15") == 0


def test_heads_under_25_follow_those_aged_15_to_24(constant):
    youths = constant.people("h_young/none", 2020, "age_from between 15 and 20")
    assert constant.households("h_young/none", 2020, "age_from < 25") == pytest.approx(800 / 4000 * youths)
    assert "15 and over" in constant.findings("h_young")["heads_kept_from_children"]


@pytest.mark.parametrize(
    ("area", "year", "ages", "rate"),
    [
        ("h_young_rate", 2010, "age_from < 25", 0.08),
        ("h_young_rate", 2015, "age_from < 25", 0.1),
        ("h_overall_rate", 2015, "true", 0.4),
    ],
)
def test_a_rate_that_takes_in_children_still_gives_its_heads(constant, annual, area, year, ages, rate):
    for results in (constant, annual):
        assert results.households(area, year, ages) == pytest.approx(rate * results.people(area, year, ages))


@pytest.mark.parametrize("year", [2010, 2020])
def test_an_area_without_rows_takes_its_parents_headship(constant, year):
    young, old = constant.people("h/none", year, YOUNG), constant.people("h/none", year, OLD)
    assert constant.households("h/none", year, "household_type = 'alone'") == pytest.approx(0.2 * young + 0.6 * old)
    assert constant.households("h/none", year, "household_type = 'family'") == pytest.approx(0.4 * young + 0.2 * old)
    assert "households from h" in constant.findings("h/none")["shares_borrowed"]


def test_borrowed_headship_is_scaled_to_the_areas_total_and_a_later_count_is_unused(constant):
    # The parent's rates would give 4,700.
    expected = 0.9 * (0.6 * constant.people("h/total", 2020, YOUNG) + 0.8 * constant.people("h/total", 2020, OLD))
    assert constant.households("h/total") == pytest.approx(4230)
    assert constant.households("h/total", 2020) == pytest.approx(expected)
    assert "from h in 2010" in constant.findings("h/total")["share_pattern_borrowed"]


def test_totals_by_type_take_the_ages_of_the_same_type(constant):
    assert constant.households("h/crowded", where=f"household_type = 'alone' and {OLD}") == pytest.approx(
        100 * 6000 / 9600
    )


def test_a_total_alone_gives_equations_18_and_19(constant):
    assert constant.households("h_total", 2020) == pytest.approx(constant.people("h_total", 2020) / (36_000 / 15_000))
    heads = constant.results.rows("select distinct sex, age_from, age_to from households where area = 'h_total'")
    assert heads == [("all", 0, None)]


def test_constant_size_can_be_chosen_beside_headship(constant, other_rules):
    size = 18_000 / 9400
    assert other_rules.total("summary_households", "mean_size", "h/none", 2020) == pytest.approx(size)
    assert constant.total("summary_households", "mean_size", "h/none", 2020) != pytest.approx(size, rel=0.005)


def test_institutions_are_taken_out_as_numbers_when_young_and_as_shares_when_old(constant, other_rules):
    institutional = 600 + 0.2 * constant.people("h_homes", 2020, "age_from = 80")
    adults = constant.people("h_homes", 2020, "age_from >= 20")
    assert constant.total("summary_households", "institutional_population", "h_homes", 2020) == pytest.approx(
        institutional
    )
    assert constant.households("h_homes", 2020) == pytest.approx(0.5 * (adults - institutional))
    assert other_rules.total("summary_households", "institutional_population", "h_homes", 2020) == pytest.approx(1000)


def test_headship_follows_its_log_odds_if_asked(constant, trended):
    # The odds went from 1 : 4 to 1 : 1, which is steeper than is followed.
    people = constant.people("h_rising", 2020, "age_from = 30")
    assert constant.households("h_rising", 2020) == pytest.approx(0.5 * people)
    assert trended.households("h_rising", 2020) == pytest.approx(np.e / (1 + np.e) * people)
    assert "share_trend_bounded" in trended.findings("h_rising")


def test_future_rates_lead_the_ages_that_they_name(constant, trended):
    young, old = constant.people("h_led", 2015, YOUNG), constant.people("h_led", 2015, OLD)
    assert constant.households("h_led", 2015) == pytest.approx(0.4 * young + 0.5 * old)
    assert constant.households("h_led", 2015, "household_type = 'alone'") == pytest.approx(0.1 * young + 0.125 * old)
    assert trended.households("h_led", 2015) == pytest.approx(0.4 * young + 0.45 * old)


@pytest.mark.parametrize("area", ["h/none", "h/total", "h_sized"])
def test_sizes_hold_the_households_and_their_members(constant, area):
    assert constant.total("households_by_size", "households", area, 2020) == pytest.approx(
        constant.households(area, 2020)
    )
    assert constant.total("households_by_size", "population", area, 2020) == pytest.approx(
        constant.people(area, 2020), 1e-9
    )
    assert "sizes_not_met" not in constant.findings(area)


def test_each_further_member_changes_a_size_by_the_same_factor(constant):
    tilted = [constant.total("households_by_size", "households", "h/total", 2020, f"size = {n}") for n in (2, 3, 4, 5)]
    changes = np.diff(np.log(np.divide(tilted, [50, 30, 15, 5])))
    assert changes[0] > 0.05
    assert changes == pytest.approx(changes[0] * np.array([1, 1, 1.5]))


def test_sizes_alone_give_the_total_and_stay_as_they_are_where_they_fit(constant):
    assert constant.total("households_by_size", "households", "h_sized", where="size = 1") == pytest.approx(6000)


def test_too_few_households_for_the_people_are_kept_and_reported(constant):
    assert constant.total("households_by_size", "households", "h/crowded") == pytest.approx(200)
    assert "2010" in constant.findings("h/crowded")["sizes_not_met"]


def test_a_parent_is_the_sum_of_its_children_and_not_its_own_rows(constant):
    assert constant.total("summary_households", "households", "h") == pytest.approx(9400 + 4230 + 200)


def test_an_area_with_nothing_to_borrow_is_reported(constant):
    assert constant.results.value("select count(*) from summary_households where area = 'h_missing'") == 0
    assert "households" in constant.findings("h_missing")["shares_missing"]


def test_annual_steps_and_a_lower_open_age_keep_the_launch_counts(annual):
    assert annual.households("h/total") == pytest.approx(4230)
    assert annual.households("h_led", 2013, "age_from = 66") == pytest.approx(
        0.46 * annual.people("h_led", 2013, "age_from = 66")
    )
