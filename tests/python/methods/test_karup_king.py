from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from cohortcast.methods.karup_king import split_groups

seeded = settings(derandomize=True, deadline=None, database=None)

PANELS = ["first", "middle", "last"]
SEED = pd.read_csv(Path(__file__).resolve().parents[3] / "seeds/reference/karup_king_coefficients.csv")
COEFFICIENTS = (
    SEED.pivot(index=["panel", "fifth"], columns="neighbour", values="coefficient").loc[PANELS].to_numpy()
).reshape(3, 5, 3)

tables = arrays(np.float64, st.tuples(st.integers(1, 3), st.integers(1, 19)), elements=st.floats(0, 1e8))


def split(groups, share=None, limit=1.0, fixed_shares=None):
    shares = None if share is None else np.array([share])
    return split_groups(np.array([groups]), COEFFICIENTS, shares, limit, fixed_shares)[0]


def test_seed_is_the_osculatory_formula():
    """A cubic joins the cumulative counts, with the mean of two groups as its slope at the age between them."""
    t = np.arange(6)[:, np.newaxis] / 5

    def panel(below, own, above):
        cumulative = (
            t**2 * (3 - 2 * t) * own + t * (1 - t) ** 2 * (below + own) / 2 - t**2 * (1 - t) * (own + above) / 2
        )
        return np.diff(cumulative, axis=0)

    # At either end, the missing neighbour continues the parabola through the three groups.
    a, b, c = np.eye(3)
    derived = [panel(3 * a - 3 * b + c, a, b), panel(a, b, c), panel(b, c, 3 * c - 3 * b + a)]
    assert_allclose(COEFFICIENTS, derived, atol=1e-12)


def test_seed_matches_the_printed_panels(shared):
    printed = pd.read_csv(shared / "worked-examples/karup_king_coefficients.csv", index_col=["panel", "fifth"])
    assert_array_equal(COEFFICIENTS.reshape(15, 3), printed.loc[PANELS])


def test_memphis_example_matches_within_half_a_person(shared):
    printed = pd.read_csv(shared / "worked-examples/karup_king_memphis2010.csv")
    groups = [printed["prev_group"].iloc[0], *printed["own_group"].iloc[::5], printed["next_group"].iloc[-1], 0]
    assert_allclose(split(groups)[printed["age"]], printed["expected"], rtol=0, atol=0.5)


@pytest.mark.parametrize("slope", [-7, 0, 11])
def test_all_three_panels_are_exact_on_linear_data(slope):
    ages = 500 + slope * np.arange(20)
    assert_allclose(split([*ages.reshape(4, 5).sum(axis=1), 123]), [*ages, 123])


def test_temporary_group_puts_the_last_closed_group_in_the_middle():
    assert_allclose(split([900, 1000, 500, 1000], share=0.25)[10:], [136, 112, 94, 82, 76, 1000])


def test_without_a_temporary_group_the_last_panel_ignores_the_open_group():
    assert_allclose(split([1000, 1000, 500, 9999])[10:], [148, 136, 112, 76, 28, 9999])


def test_fewer_than_three_usable_groups_give_even_fifths():
    assert_allclose(split([10, 20, 7]), [2] * 5 + [4] * 5 + [7])
    assert_allclose(split([10, 7], share=0.5), [2] * 5 + [7])
    assert_allclose(split([7]), [7])


def test_temporary_group_counts_as_the_third():
    assert_allclose(split([60, 85, 220], share=0.5), [*range(10, 20), 220])


def test_limit_scales_a_groups_departures_together():
    # Unlimited, the departures from 100 are 36, 12, -6, -18 and -24.
    assert_allclose(split([900, 1000, 500, 1000], share=0.25, limit=0.18)[10:15], [118, 106, 97, 91, 88])


def test_fixed_shares_replace_the_formula_and_its_limit_in_their_own_group():
    groups = [100, 200, 400, 300, 50]
    shares = np.full((1, 4, 5), np.nan)
    shares[0, 2] = [1, 1, 1, 7, 10]
    expected = split(groups, limit=0.1)
    expected[10:15] = [20, 20, 20, 140, 200]
    assert_allclose(split(groups, limit=0.1, fixed_shares=shares), expected)


@pytest.mark.parametrize("unusable", [[0, 0, 0, 0, 0], [0.5, 0.5, np.nan, 0, 0]])
def test_empty_or_incomplete_shares_leave_the_formula(unusable):
    groups = [100, 200, 400, 50]
    assert_array_equal(split(groups, fixed_shares=np.tile(unusable, (1, 3, 1))), split(groups))


def test_no_series_give_no_rows():
    assert split_groups(np.empty((0, 5)), COEFFICIENTS, np.empty(0), 1, np.empty((0, 4, 5))).shape == (0, 21)


@seeded
@given(tables, st.none() | st.floats(0, 1), st.floats(0, 1))
@example(np.array([[4, 0, 1.0]]), 0.5, 1.0)
@example(np.array([[4, 0, 1, 0.0]]), None, 1.0)
@example(np.array([[1071, 164, 5, 0.4]]), None, 1.0)
@example(np.array([[1071, 164, 5, 0.4]]), 0.6, 1.0)
def test_ages_add_up_stay_within_the_limit_and_are_never_negative(groups, share, limit):
    shares = None if share is None else np.full(len(groups), share)
    ages = split_groups(groups, COEFFICIENTS, shares, limit, None)
    fifths, even = ages[:, :-1].reshape(len(groups), -1, 5), groups[:, :-1, np.newaxis] / 5
    assert np.all(ages >= 0)
    assert_allclose(fifths.sum(axis=2), groups[:, :-1], rtol=1e-12, atol=1e-300)
    assert_array_equal(ages[:, -1], groups[:, -1])
    assert np.all(np.abs(fifths - even) <= (limit + 1e-12) * even + 1e-300)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("groups", np.ones(4)),
        ("groups", np.array([[1, -1, 1, 1]])),
        ("coefficients", COEFFICIENTS[::-1]),
        ("first_open_share", np.array([np.nan])),
        ("first_open_share", np.array([0.5, 0.5])),
        ("limit", 1.5),
        ("fixed_shares", np.ones((1, 4, 5))),
        ("fixed_shares", -np.ones((1, 3, 5))),
    ],
)
def test_bad_input_is_refused_by_name(name, value):
    good = {"groups": np.ones((1, 4)), "coefficients": COEFFICIENTS, "limit": 1}
    with pytest.raises(ValueError, match=f"^{name} must"):
        split_groups(**{"first_open_share": None, "fixed_shares": None, **good, name: value})
