import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from cohortcast.methods.raking import rake

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=50)


@st.composite
def tables(draw):
    rows, columns = draw(st.integers(1, 4)), draw(st.integers(1, 5))
    counts = st.just(0.0) | st.floats(0, 1e7)
    return draw(arrays(np.float64, (rows, columns), elements=counts)), draw(
        arrays(np.float64, columns, elements=counts)
    )


def cells(table, totals, first_id=0):
    rows, columns = np.indices(np.shape(table)).reshape(2, -1)
    return np.ravel(table), first_id + 7 * rows, first_id + 3 * columns, np.array(totals)[columns]


def raked(table, totals):
    return rake(*cells(table, totals)).reshape(np.shape(table))


def test_both_margins_are_met_and_the_odds_ratio_is_kept():
    # With margins of 30 and an odds ratio of 4, the corner x solves (x / (30 - x))^2 = 4.
    assert_allclose(raked([[24, 6], [15, 15]], [30, 30]), [[20, 10], [10, 20]], rtol=1e-10)


def test_columns_all_miss_by_the_same_factor_when_the_margins_disagree():
    assert_allclose(raked([[24, 6], [15, 15]], [45, 45]), [[20, 10], [10, 20]], rtol=1e-10)


def test_zero_cells_stay_zero():
    assert_allclose(raked([[5, 0, 0], [5, 5, 0], [0, 0, 0]], [7, 8, 4]), [[5, 0, 0], [2, 8, 0], [0, 0, 0]], rtol=1e-10)


def test_a_row_with_nowhere_to_go_stays_as_it_is():
    assert_allclose(raked([[3, 1, 0], [2, 2, 2]], [0, 0, 10]), [[3, 1, 0], [0, 0, 6]])


def test_a_table_linked_only_through_a_chain_of_cells_is_fitted_as_one():
    table = [[5, 5, 0, 0], [0, 5, 5, 0], [0, 0, 5, 5]]
    assert_allclose(raked(table, [2, 11, 11, 6]), [[2, 8, 0, 0], [0, 3, 7, 0], [0, 0, 4, 6]], rtol=1e-9)


def test_no_cells_give_no_cells():
    assert rake(*cells(np.empty((0, 2)), [1, 1])).shape == (0,)


@seeded
@given(tables())
@example((np.array([[4, 0, 1], [0, 0, 1.0]]), np.array([0, 6, 0.0])))
@example((np.array([[1071, 164, 5, 0.4], [4, 0, 1, 0]]), np.array([0.4, 5, 164, 1071])))
def test_rows_keep_their_sums_and_nothing_is_negative(case):
    table, totals = case
    result = raked(table, totals)
    assert np.all(result >= 0)
    assert_array_equal(result[table == 0], 0)
    assert_allclose(result.sum(axis=1), table.sum(axis=1), rtol=1e-14, atol=1e-300)


@seeded
@given(tables(), tables())
@example(([[24, 6], [15, 15]], [30, 30]), ([[1, 0], [1, 1]], [1, 2]))
def test_a_table_does_not_depend_on_the_others(one, other):
    apart = [cells(*one), cells(*other, first_id=2**60)]
    together = [np.concatenate(parts) for parts in zip(*apart, strict=True)]
    interleaved = np.argsort(np.concatenate([np.arange(len(part[0])) for part in apart]), kind="stable")
    expected = np.concatenate([rake(*part) for part in apart])
    assert_array_equal(rake(*(values[interleaved] for values in together)), expected[interleaved])


@pytest.mark.parametrize(
    ("values", "totals", "message"),
    [
        ([1], [2, 2], "one entry per cell"),
        ([1, -1], [2, 2], "values must be finite"),
        ([1, 1], [np.nan, np.nan], "column_totals must be finite"),
        ([1, 1], [2, 3], "the same for all the cells of a column"),
    ],
)
def test_bad_input_is_refused(values, totals, message):
    with pytest.raises(ValueError, match=message):
        rake(np.array(values), np.array([0, 1]), np.array([0, 0]), np.array(totals))
