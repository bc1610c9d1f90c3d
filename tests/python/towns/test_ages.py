"""A town has its county's ages, or keeps the difference that its own count showed."""

import numpy as np
import pytest

from rules.cases import closed_at
from tails.places import scaled, total
from towns.cases import COUNTY, case, county, divide

YOUNG = {sex: counts * np.linspace(1.5, 0.5, 21) for sex, counts in COUNTY.items()}
YOUNG = scaled(YOUNG, 6000 / total(YOUNG))


@case
def own_ages(study):
    divide(county(study, "now"))["rising"].count(YOUNG, 2020, open_age=85)
    divide(county(study, "then"))["rising"].count(scaled(YOUNG, 4000 / 6000), 2010, open_age=85)
    town = divide(county(study, "sexes"))["rising"]
    for sex, count in {"female": 2000, "male": 4000}.items():
        town.add("population", year=2020, sex=sex, population=count)
    town = divide(county(study, "groups"))["rising"]
    for subgroup, count in {"white": 2000, "black": 4000, "hispanic": 300}.items():
        town.add("population", year=2020, subgroup=subgroup, population=count)


def lender(base, area):
    return base.results.rows(
        "select ages_from, ages_year from borrowed_ages where scenario = 'base' and area = ?", area
    )


def test_a_town_with_totals_only_has_the_ages_and_subgroups_of_its_county(base):
    share = base.total("usual/rising", 2030) / base.total("usual", 2030)
    where = "sex = 'male' and subgroup = 'black'"
    expected = share * base.by_age("usual", 2030, where, table="parent_population")
    assert base.by_age("usual/rising", 2030, where) == pytest.approx(expected)
    assert lender(base, "usual/rising") == [("usual", 2020)]


def test_its_own_ages_at_the_launch_are_published_as_given(base):
    for sex, counts in YOUNG.items():
        assert base.by_age("now/rising", 2020, f"sex = '{sex}'") == pytest.approx(closed_at(counts, 85))
        others = closed_at(COUNTY[sex] - counts, 85)
        assert base.by_age("now/level", 2020, f"sex = '{sex}'") == pytest.approx(others * 9 / 14)
    assert lender(base, "now/rising") == [("now/rising", 2020)]


def test_an_earlier_count_gives_its_difference_from_the_county(base):
    for year in (2020, 2030):
        assert base.by_age("then/rising", year) == pytest.approx(base.by_age("now/rising", year), rel=1e-4)
    assert lender(base, "then/rising") == [("then/rising", 2010)]


def test_the_difference_lasts_and_moves_no_total(method):
    assert method.towns("now", method.horizon) == pytest.approx(method.towns("usual", method.horizon))
    ratio = method.by_age("now/rising", method.horizon) / method.by_age("usual/rising", method.horizon)
    assert ratio[0] > 1.25 > 0.75 > ratio[-1]


def test_coarse_ages_are_kept_and_split_as_in_the_county(base):
    people = base.by_age("aged/a/rising", 2020, "sex = 'female'")
    assert np.add.reduceat(people, [0, 4, 13]) == pytest.approx([1200, 1650, 150])
    assert people[:4] == pytest.approx(1200 * COUNTY["female"][:4] / COUNTY["female"][:4].sum())


def test_sexes_or_subgroups_without_ages_are_kept(base):
    assert base.by_age("sexes/rising", 2020, "sex = 'male'").sum() == pytest.approx(4000)
    assert base.by_age("groups/rising", 2020, "subgroup = 'black'").sum() == pytest.approx(4000)
    overlapping = base.by_age("groups/rising", 2020, "subgroup = 'hispanic'", table="group_population")
    assert overlapping.sum() == pytest.approx(300)


def test_an_overlapping_group_adds_up_where_one_town_has_its_own_count(base):
    def hispanic(county):
        towns = ("rising", "level", "falling")
        return sum(base.by_age(f"{county}/{t}", 2030, "subgroup = 'hispanic'", table="group_population") for t in towns)

    assert hispanic("groups") == pytest.approx(hispanic("usual"))
