import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from cohortcast.methods.annual_totals import fit_totals

seeded = settings(derandomize=True, deadline=None, database=None)

FREE = np.nan


@st.composite
def series(draw):
    shape = draw(st.integers(1, 5)), draw(st.integers(1, 21))
    totals = arrays(np.float64, shape, elements=st.floats(0, 1e7))
    free = draw(arrays(np.bool_, shape))
    free[:, [0, -1]] = False
    return draw(totals), np.where(free, FREE, draw(totals))


def fit(preliminary, fixed, smooth):
    return fit_totals(np.array([preliminary]), np.array([fixed]), smooth)[0]


def test_the_gap_runs_straight_between_fixed_years():
    result = fit([100, 110, 130, 120, 150, 160], [100, FREE, 136, FREE, FREE, 160], smooth=False)
    assert_allclose(result, [100, 113, 136, 124, 152, 160])


def test_smoothing_between_two_years_is_a_straight_line():
    assert_allclose(fit([10, 90, 0, 40], [10, FREE, FREE, 40], smooth=True), [10, 20, 30, 40])


def test_smoothing_by_hand():
    # By symmetry both free years are x, and 2 (8 - 2x)^2 + (2x - 16)^2 is least at x = 16 / 3.
    assert_allclose(fit([0] * 5, [0, FREE, 8, FREE, 0], smooth=True), [0, 16 / 3, 8, 16 / 3, 0])


def test_moving_any_free_year_makes_the_annual_change_less_even():
    fixed = np.full(16, FREE)
    fixed[[0, 1, 2, 3, 5, 10, 15]] = [1000, 1004, 1006, 1013, 1030, 1090, 1110]
    result = fit(np.zeros(16), fixed, smooth=True)
    nudges = 1e-3 * np.eye(16)[np.isnan(fixed)]
    nudged = result + np.vstack([nudges, -nudges])
    assert np.all((np.diff(nudged, n=2) ** 2).sum(axis=1) > (np.diff(result, n=2) ** 2).sum())


@pytest.mark.parametrize("smooth", [False, True])
def test_a_free_year_is_held_at_zero(smooth):
    assert_array_equal(fit([100, 50, 1, 1], [100, 1, FREE, 1], smooth), [100, 1, 0, 1])


def test_no_series_give_no_rows():
    assert fit_totals(np.empty((0, 6)), np.empty((0, 6)), smooth=True).shape == (0, 6)


@seeded
@given(series(), st.booleans())
@example((np.ones((1, 5)), np.array([[4, FREE, 0, FREE, 1]])), True)
@example((np.ones((1, 7)), np.array([[1071, FREE, 164, FREE, 5, FREE, 0.4]])), True)
def test_fixed_years_are_exact_nothing_is_negative_and_series_are_independent(case, smooth):
    preliminary, fixed = case
    result = fit_totals(preliminary, fixed, smooth)
    assert np.all(np.isfinite(result) & (result >= 0))
    assert_array_equal(result[~np.isnan(fixed)], fixed[~np.isnan(fixed)])
    assert_allclose(result, [fit(*one, smooth) for one in zip(preliminary, fixed, strict=True)], atol=1e-6)


@pytest.mark.parametrize(
    ("preliminary", "fixed", "message"),
    [
        ([1, 1], [1, 1, 1], "series x years"),
        ([1, FREE], [1, 1], "preliminary must be finite"),
        ([1, 1], [1, -1], "fixed must be NaN"),
        ([1, 1], [FREE, 1], "first and last years"),
        ([1, 1], [1, FREE], "first and last years"),
    ],
)
def test_bad_input_is_refused(preliminary, fixed, message):
    with pytest.raises(ValueError, match=message):
        fit(preliminary, fixed, smooth=False)
