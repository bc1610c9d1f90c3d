import pytest

from derived.cases import HORIZON, Area, case


@case
def traits(study):
    work = Area(study, "t_work").count()
    for sex, count in {"male": 8100, "female": 6300}.items():
        work.add("traits", trait="work", sex=sex, age="20-64", count=count)
    work.add("traits", trait="work", age="16-19", share=0.5)

    leveled = Area(study, "t_level").count().add("traits", trait="work", count=3000)
    leveled.add("traits", trait="work", subgroup="foreign", age="20-24", count=100)
    leveled.add("traits", trait="work", subgroup="national", age="20-24", count=1100)
    leveled.add("traits", trait="work", subgroup="national", age="25-29", count=1200)

    between = Area(study, "t_between").count(2000, size=500).count()
    between.add("traits", 2005, trait="work", age="30-34", count=600)

    nation = Area(study, "t_school", is_reference="yes")
    nation.add("traits", trait="school", age="5-14", share=0.9).add("traits", trait="school", age="15-19", share=0.5)
    nation.add("traits", trait="work", count=5)
    nation.child("keen").count().add("traits", trait="school", count=5600)
    nation.child("impossible").count().add("traits", trait="school", count=7000)

    state = Area(study, "t_trend")
    state.add("traits", 2000, trait="work", share=0.2).add("traits", trait="work", share=1 / 3)
    state.add("traits", 1980, trait="work", share=0.9)
    state.child("own").count().add("traits", trait="work", share=0.5)

    abroad = Area(study, "t_abroad").add("traits", trait="born_abroad", share=0.1)
    abroad.add("traits", 2015, trait="born_abroad", share=0.12)
    abroad.add("traits", 2015, scenario="trended", trait="born_abroad", multiple=0.5)
    abroad.add("traits", 2015, scenario="other_rules", trait="born_abroad", multiple=3)
    abroad.child("own").count().add("traits", trait="born_abroad", count=14_400)
    abroad.child("none").count()

    siblings = Area(study, "t_siblings")
    siblings.child("small").count().add("traits", trait="work", share=0.2)
    siblings.child("large").count(size=3000).add("traits", trait="work", share=0.6)
    siblings.child("none").count()

    Area(study, "t_future").count().add("traits", HORIZON, trait="work", share=0.3)

    owners = Area(study, "t_owners").count().add("households", households=15_000)
    owners.add("traits", trait="owners", unit="households", count=9000)
    by_age = Area(study, "t_owners_by_age").count().add("households", age="20+", headship_rate=0.5)
    by_age.add("traits", trait="owners", age="65+", count=4000)


@pytest.mark.parametrize("year", [2010, 2020])
def test_counts_by_age_and_sex_give_equations_16_and_17(constant, year):
    men, women = (
        constant.people("t_work", year, f"sex = '{sex}' and age_from between 20 and 60") for sex in ("male", "female")
    )
    assert constant.trait("work", "t_work", year, "age_from >= 20") == pytest.approx(0.9 * men + 0.7 * women)


def test_a_share_covers_only_its_own_ages(constant, annual):
    assert constant.share("work", "t_work", 2020, "age_from = 15") == pytest.approx(0.4)
    assert [annual.share("work", "t_work", 2013, f"age_from = {age}") for age in (15, 16)] == pytest.approx([0, 0.5])


def test_a_breakdown_gives_the_shape_and_a_total_the_level(constant):
    assert constant.trait("work", "t_level", where="subgroup = 'foreign'") == pytest.approx(125)
    assert constant.trait("work", "t_level", where="age_from = 25") == pytest.approx(1500)


def test_a_count_between_censuses_is_set_against_the_population_between_them(constant):
    assert constant.share("work", "t_between", 2020, "age_from = 30") == pytest.approx(600 / 1500)


def test_scaling_stops_at_everyone_and_other_ages_take_the_rest(constant):
    assert constant.share("school", "t_school/keen", where="age_from in (5, 10)") == pytest.approx(1)
    assert constant.share("school", "t_school/keen", where="age_from = 15") == pytest.approx(0.8)
    assert {"share_capped", "count_exceeds_base"} & set(constant.findings("t_school/keen")) == {"share_capped"}


def test_a_count_that_cannot_be_held_is_reported(constant):
    assert constant.trait("school", "t_school/impossible") == pytest.approx(6000)
    assert "trait school in 2010" in constant.findings("t_school/impossible")["count_exceeds_base"]


def test_a_count_without_a_population_is_reported(constant):
    assert "trait work in 2010" in constant.findings("t_school")["share_rows_unused"]


def test_an_area_with_one_date_follows_its_parents_recent_trend(constant, trended):
    # The parent's odds doubled in ten years.
    assert trended.share("work", "t_trend/own", 2020) == pytest.approx(2 / 3)
    assert constant.share("work", "t_trend/own", 2020) == pytest.approx(0.5)
    assert "from t_trend" in trended.findings("t_trend/own")["share_change_borrowed"]


def test_future_shares_and_multiples_hold_after_their_last_date(constant, trended, other_rules):
    shares = [scenario.share("born_abroad", "t_abroad/none", 2020) for scenario in (constant, trended, other_rules)]
    assert shares == pytest.approx([0.12, 0.05, 0.3])


def test_an_area_with_its_own_count_follows_the_change_in_its_parents_share(constant, annual):
    assert constant.share("born_abroad", "t_abroad/own", 2015) == pytest.approx(0.4 * 1.2)
    assert annual.share("born_abroad", "t_abroad/own", 2011) == pytest.approx(0.4 * 1.04)


def test_a_multiple_cannot_take_a_share_past_everyone(other_rules):
    assert other_rules.share("born_abroad", "t_abroad/own", 2015) == pytest.approx(1)
    assert "share_capped" in other_rules.findings("t_abroad/own")


def test_a_parent_without_rows_lends_the_sum_of_its_children(constant):
    assert constant.share("work", "t_siblings/none") == pytest.approx(0.5)


def test_a_future_share_alone_holds_from_the_launch(constant):
    assert constant.share("work", "t_future") == pytest.approx(0.3)


def test_a_trait_of_households_gives_equations_20_and_21(constant):
    assert constant.trait("owners", "t_owners", 2020) == pytest.approx(0.6 * constant.people("t_owners", 2020) / 2.4)


def test_a_trait_of_households_goes_by_the_age_of_the_head(constant):
    old = constant.people("t_owners_by_age", 2020, "age_from >= 65")
    assert constant.trait("owners", "t_owners_by_age", 2020) == pytest.approx(0.8 * 0.5 * old)
