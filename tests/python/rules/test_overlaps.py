"""An overlapping group stays between the subgroups that it holds and everyone. These need a study of their own."""

import pytest

from rules.cases import Area, changed, flat
from support.studies import Study

SIZES = {"outer": 1000, "inner": 100, "apart": 50, "wide": 120}


def place(study, code, **people):
    """Nobody dies, is born or moves, unless the case says so. Every age of a subgroup has the same size."""
    area = Area(study, code).assume("survival_ratio", 1, 2010).assume("fertility_rate", 0, 2010)
    for subgroup, size in SIZES.items():
        area.count(people.get(subgroup, flat(size)), subgroup=subgroup)
    return area


def arrive(area, subgroup, migrants, age="40-44"):
    return area.assume("net_migrants", migrants, 2010, 2015, subgroup=subgroup, sex="male", age=age)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = Study()
    study.set(method="tennessee", launch_year=2010, horizon_year=2020, open_age=85, migration="rates")
    study.set("five", single_years_until=2020)
    study.set("one", step_years=1, horizon_year=2012)
    study.add("subgroups", subgroup="both")
    study.add("subgroups", subgroup="outer", part_of="both")
    study.add("subgroups", subgroup="inner", part_of="both")
    study.add("subgroups", subgroup="apart")
    study.add("subgroups", subgroup="wide", overlaps="yes")

    arrive(place(study, "one age"), "inner", 58)
    arrive(place(study, "all ages"), "inner", 1020)
    arrive(place(study, "merely smaller"), "apart", 500)
    arrive(place(study, "everyone"), "wide", 1130)
    arrive(place(study, "contradicted", inner=changed(flat(100), "female", {70: 21})), "inner", 58)
    arrive(place(study, "uncounted", wide=flat(0)), "inner", 58)
    arrive(
        place(study, "ties", inner=flat(0), apart=changed(flat(50), "female", dict.fromkeys(range(0, 25, 5), 70))),
        "apart",
        80,
    )
    arrive(place(study, "assumed"), "inner", 58).assume(
        "population", 120, 2015, subgroup="wide", sex="male", age="60-64"
    )
    area = arrive(place(study, "quarters"), "inner", 58)
    for subgroup in ("inner", "wide"):
        area.add("group_quarters", year=2010, subgroup=subgroup, sex="male", age="40-44", population=30)
    # Beside its own peak, the wide group's single ages slope, and those of its part do not.
    place(study, "sloping", inner=flat(119), wide=changed(flat(120), "male", {45: 600}))
    return study.build(tmp_path_factory.mktemp("overlaps"))


def men(results, area, year=2015):
    query = """
        select age_from, population from group_population
        where scenario = 'five' and area = ? and year = ? and subgroup = 'wide' and sex = 'male'
    """
    return results.mapping(query, area, year)


def findings(results, area):
    query = "select code, message from findings where scenario = 'five' and area = ? and code like 'overlap%'"
    return results.mapping(query, area)


@pytest.mark.parametrize(
    ("area", "year", "age", "part"),
    [("one age", 2015, 40, 158), ("one age", 2020, 45, 158), ("quarters", 2015, 40, 188)],
)
def test_an_age_is_raised_to_its_part_and_the_other_ages_give_it_up(results, area, year, age, part):
    wide = men(results, area, year)
    assert wide[age] == pytest.approx(part)
    # The other 20 cohorts of the launch each have 20 to spare.
    assert wide[60] == pytest.approx(120 - 38 / 20)
    assert sum(wide.values()) == pytest.approx(21 * 120)
    assert list(findings(results, area)) == ["overlap_reshaped"]


def test_a_total_that_has_to_move_is_warned_of(results):
    assert sum(men(results, "all ages").values()) == pytest.approx(21 * 100 + 1020)
    message = findings(results, "all ages")["overlap_bounded"]
    assert "wide was kept between inner and everyone, which makes it 5,640 in 2015, not 5,040" in message


def test_the_group_is_never_more_than_everyone(results):
    wide = men(results, "everyone")
    assert wide[40] == pytest.approx(1150)
    assert wide[60] == pytest.approx(120 + 100 / 20)
    assert "changed the age of up to 100 of them" in findings(results, "everyone")["overlap_reshaped"]


@pytest.mark.parametrize(("area", "size"), [("merely smaller", 120), ("contradicted", 120), ("uncounted", 0)])
def test_a_subgroup_that_is_no_part_may_outgrow_it(results, area, size):
    assert men(results, area)[40] == pytest.approx(size)
    assert findings(results, area) == {}


def test_counts_that_are_often_equal_show_a_part_too(results):
    assert men(results, "ties")[40] == pytest.approx(130)


def test_an_age_that_is_assumed_gives_nothing_up(results):
    wide = men(results, "assumed")
    assert (wide[40], wide[60]) == pytest.approx((158, 120))


def test_single_ages_are_bounded_within_their_group(results):
    ages = results.column("""
        select population from group_population_single_year
        where scenario = 'five' and area = 'sloping' and year = 2010 and subgroup = 'wide' and sex = 'male'
            and age between 40 and 44
        order by age
    """)
    # Karup-King's departures are -9.6, -19.2, -14.4, 4.8 and 38.4. The group has one person to spare.
    assert ages[:3] == pytest.approx([23.8] * 3)
    assert sum(ages) == pytest.approx(120)


@pytest.mark.parametrize(("table", "age"), [("population", "age_from"), ("population_single_year", "age")])
def test_no_cell_has_fewer_than_its_part_rounded_or_not(results, table, age):
    areas, unrounded, rounded = results.rows(f"""
        select count(distinct area), min(wide.population - part.population),
            min(wide.population_rounded - part.population_rounded)
        from group_{table} as wide join {table} as part using (scenario, area, year, sex, {age})
        where wide.subgroup = 'wide' and part.subgroup = 'inner' and area not in ('contradicted', 'uncounted')
    """)[0]
    assert (areas, unrounded, rounded) == (8, 0, 0)


def test_the_groups_books_balance(results):
    gap, adjusted = results.rows("""
        select max(
            abs(start_population + births - deaths + net_migrants + adjustment - end_population)
            + abs(end_population - published.population)
        ), sum(adjustment) filter (area = 'all ages' and scenario = 'five')
        from projection.ledger
        join (select * rename (year as year_to) from group_population) as published
            using (scenario, area, year_to, subgroup, sex, age_from)
        where subgroup = 'wide'
    """)[0]
    assert gap < 1e-9
    assert adjusted == pytest.approx(600)
