"""Sizes and types, where only one of the two tables has types. Each area has 36,000 people in 15,000 households."""

import pytest

from derived.cases import Area, case

SIZES = {1: 5000, 2: 3000, 3: 3000, 4: 4000}
SEVERAL = {2: 3000, 3: 3000, 4: 4000}


def headed(area, types):
    for name, count in types.items():
        area.add("households", age="20+", household_type=name, households=count)
    return area


def sized(area, sizes, household_type=None):
    for size, count in sizes.items():
        area.add("household_sizes", household_type=household_type, size=size, households=count)
    return area


@case
def sizes_and_types(study):
    def area(code, types):
        return headed(Area(study, code).count(), types)

    sized(area("s_matched", {"yksin": 5000, "perhe": 10_000}), SIZES)
    sized(area("s_pair", {"H1": 2200, "H2": 2800, "H3": 4100, "H4": 5900}), SIZES)
    sized(area("s_tenure", {"owner": 9000, "renter": 6000}), SIZES)
    sized(area("s_tied", {"a": 5000, "b": 5000, "c": 5000}), SIZES)
    sized(sized(area("s_declared", {"a": 5000, "b": 5000, "c": 5000}), SIZES), {1: 5000}, "b")
    sized(sized(area("s_rest", {"a": 5000, "b": 3000, "c": 7000}), SIZES), {2: 3000}, "b")
    sized(area("s_partial", {"a": 5000, "b": 10_000}), SEVERAL, "b")

    state = sized(headed(Area(study, "s_state"), {"yksin": 15_000, "perhe": 30_000}), SIZES)
    headed(state.child("typed").count(), {"yksin": 7000, "perhe": 8000})
    state.child("none").count()
    sized(state.child("sized").count(), {1: 6000, 3: 10_000})

    sized(sized(area("s_untyped", {None: 15_000}), {1: 5000}, "alone"), SEVERAL, "family")
    sized(sized(area("s_some", {None: 15_000}), {1: 5000}, "alone"), SIZES)
    sized(sized(Area(study, "s_only").count(), {1: 5000}, "alone"), SIZES)


def table(results, area, year=2010):
    query = """select household_type, size, households from households_by_size
        where scenario = ? and area = ? and year = ?"""
    return results.results.mapping(query, results.scenario, area, year)


def of_type(name, sizes, part=1):
    return {(name, size): part * count for size, count in sizes.items()}


def test_the_type_as_numerous_as_size_one_lives_alone(constant):
    assert table(constant, "s_matched") == pytest.approx({("yksin", 1): 5000} | of_type("perhe", SEVERAL))
    assert table(constant, "s_matched", 2020).keys() == table(constant, "s_matched").keys()
    assert [code for code in constant.findings("s_matched") if code.startswith("sizes_")] == []
    assert "yksin" in constant.findings("s_matched")["one_person_type_matched"]


def test_two_types_may_live_alone_and_types_that_share_sizes_are_named(constant):
    expected = {("H1", 1): 2200, ("H2", 1): 2800} | of_type("H3", SEVERAL, 0.41) | of_type("H4", SEVERAL, 0.59)
    assert table(constant, "s_pair") == pytest.approx(expected)
    assert "H3, H4" in constant.findings("s_pair")["sizes_shared_by_types"]


@pytest.mark.parametrize("area", ["s_tenure", "s_tied"])
def test_sizes_stay_together_where_the_numbers_do_not_tell(constant, area):
    assert table(constant, area) == pytest.approx(of_type("all", SIZES))
    assert "sizes_without_types" in constant.findings(area)


def test_a_type_without_any_sizes_does_not_take_anothers(constant):
    assert {name for name, _ in table(constant, "s_partial")} == {"all"}
    assert "sizes_without_types" in constant.findings("s_partial")


def test_one_row_says_which_type_lives_alone(constant):
    expected = {("b", 1): 5000} | of_type("a", SEVERAL, 0.5) | of_type("c", SEVERAL, 0.5)
    assert table(constant, "s_declared") == pytest.approx(expected)


def test_a_type_takes_what_the_others_leave(constant):
    assert table(constant, "s_rest") == pytest.approx({("a", 1): 5000, ("b", 2): 3000, ("c", 3): 3000, ("c", 4): 4000})


def test_a_match_holds_throughout_the_tree(constant):
    for area, alone in {"s_state/typed": 7000, "s_state/none": 5000}.items():
        ones = {key: count for key, count in table(constant, area).items() if key[0] == "yksin" or key[1] == 1}
        assert ones == pytest.approx({("yksin", 1): alone})


def test_borrowed_types_do_not_overrule_an_areas_own_sizes(constant):
    assert table(constant, "s_state/sized") == pytest.approx({("all", 1): 6000, ("all", 3): 10_000})


def test_sizes_keep_their_types_beside_headship_without_any(constant):
    assert table(constant, "s_untyped") == pytest.approx({("alone", 1): 5000} | of_type("family", SEVERAL))
    later = table(constant, "s_untyped", 2020)
    assert sum(later.values()) == pytest.approx(constant.households("s_untyped", 2020))
    assert sum(size * count for (_, size), count in later.items()) == pytest.approx(constant.people("s_untyped", 2020))


@pytest.mark.parametrize("area", ["s_some", "s_only"])
def test_households_that_no_type_covers_are_other(constant, area):
    assert table(constant, area) == pytest.approx({("alone", 1): 5000} | of_type("other", SEVERAL))
