import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from cohortcast.methods.adjacent_cohort import step_ratios

seeded = settings(derandomize=True, deadline=None, database=None)

ratios = st.floats(0.05, 20)
tables = arrays(np.float64, st.tuples(st.integers(1, 4), st.integers(1, 24)), elements=ratios)
step_counts = st.sampled_from([1, 2, 3, 4, 10])
weights = st.floats(1e-4, 1e3)
forms = st.none() | weights

COLLEGE_MOVES = np.log([1.0, 0.98, 1.0, 1.8, 2.2, 0.4, 0.7, 0.95, 1.0, 1.0, 1.02, 1.0, 0.99, 1.0])


def chain(moves, steps):
    """The log ratios over a period that log moves add up to, following one cohort at a time."""
    open_age = len(moves) - 1

    def ending_at(age):
        return sum(moves[min(reached, open_age)] for reached in range(max(age - steps + 1, 0), age + 1))

    shares = [0.5 ** (older + 1) for older in range(steps)]
    shares[-1] *= 2
    mixed = sum(share * ending_at(open_age + older) for older, share in enumerate(shares))
    return np.array([*map(ending_at, range(open_age)), mixed])


def log_moves(logs, steps, refit_weight):
    return np.log(step_ratios(np.exp([logs]), steps, refit_weight)[0])


def test_plain_move_is_the_geometric_mean_of_two_half_decades():
    result = step_ratios(np.array([[1, 1, 1.21, 1.44, 0.81, 0.64]]), 2, None)
    assert_allclose(result[0, 2:], [np.sqrt(1.1 * 1.2), np.sqrt(1.2 * 0.9), np.sqrt(0.9 * 0.8), 0.8])


def test_plain_form_spreads_a_born_cohort_over_its_exposure():
    # Ages 5-9 spent a third of their time in move 0 and two thirds in move 1.
    moves = log_moves([0.04, 0.09, 0.10, -0.20], 2, None)
    assert_allclose(moves[:2], [(0.04 + 0.03) / 2, (0.06 + 0.05) / 2])


def test_plain_form_over_three_steps():
    moves = log_moves([0.01, 0.06, 0.15, 0.30, -0.30, 0.09], 3, None)
    # Exposures are 0.5, 1.5, 2.5, 3, 3 and 3 steps, so a whole step gives 0.02, 0.04, 0.06, 0.1, -0.1 and 0.03.
    assert_allclose(moves, [0.06 / 3, 0.20 / 3, 0.06 / 3, 0.03 / 3, -0.07 / 2, 0.03])


def test_refit_matches_the_normal_equations_solved_by_hand():
    # The paths are (1, 0) and (0.5, 1.5), so the plain moves for logs (0, 0.7) are (0.1, 0.4). With a weight of 1:
    # 2.25 a + 0.75 b = 0.45 and 0.75 a + 3.25 b = 1.45.
    assert_allclose(log_moves([0, 0.7], 2, 1.0), [1 / 18, 13 / 30])


def test_refit_keeps_the_college_peak_that_the_plain_form_flattens():
    decade = chain(COLLEGE_MOVES, 2)

    def error_at_20_to_24(refit_weight):
        return np.exp(chain(log_moves(decade, 2, refit_weight), 2) - decade)[4] - 1

    assert error_at_20_to_24(None) < -0.3
    assert abs(error_at_20_to_24(0.03)) < 0.03


def test_damping_stops_one_odd_cohort_from_zigzagging_through_the_older_ages():
    decade = np.zeros(19)
    decade[3] = 0.2
    assert abs(log_moves(decade, 2, 1e-9)[16]) == pytest.approx(0.2, rel=1e-4)
    assert abs(log_moves(decade, 2, 0.03)[16]) < 0.02


def test_youngest_cohort_gives_up_half_of_a_gain_that_all_cohorts_share():
    decade = np.array([0.10, 0.20, 0.30, 0.04, 0.08])
    assert_allclose(chain(log_moves(decade, 2, 1e-10), 2), [0.08, 0.20, 0.30, 0.04, 0.08], atol=1e-8)


@pytest.mark.parametrize("steps", [2, 3, 4, 10])
def test_barely_damped_refit_recovers_the_moves(steps):
    moves = np.concatenate([[-0.01], COLLEGE_MOVES])
    assert_allclose(log_moves(chain(moves, steps), steps, 1e-10), moves, atol=1e-6)


@seeded
@given(ratios, st.integers(1, 101), step_counts, forms)
def test_equal_ratios_give_their_root_at_every_age(ratio, ages, steps, refit_weight):
    assert_allclose(step_ratios(np.full((1, ages), ratio), steps, refit_weight), ratio ** (1 / steps), rtol=1e-12)


@seeded
@given(tables, forms)
def test_one_step_changes_nothing(table, refit_weight):
    assert_array_equal(step_ratios(table, 1, refit_weight), table)


@seeded
@given(tables, step_counts, forms)
def test_series_do_not_affect_each_other(table, steps, refit_weight):
    alone = [step_ratios(row[np.newaxis], steps, refit_weight)[0] for row in table]
    assert_allclose(step_ratios(table, steps, refit_weight), alone, rtol=1e-10)


@seeded
@given(tables, step_counts, forms)
def test_losses_mirror_gains(table, steps, refit_weight):
    assert_allclose(step_ratios(1 / table, steps, refit_weight) * step_ratios(table, steps, refit_weight), 1)


@seeded
@given(tables, step_counts, weights)
def test_refit_chains_back_at_least_as_well_as_the_plain_form(table, steps, refit_weight):
    logs = np.log([*table[0], 1.0])

    def misfit(weight):
        return np.linalg.norm(chain(log_moves(logs, steps, weight), steps) - logs)

    assert misfit(refit_weight) <= misfit(None) + 1e-9


@seeded
@given(tables, step_counts)
def test_heavy_damping_gives_the_plain_form(table, steps):
    assert_allclose(step_ratios(table, steps, 1e12), step_ratios(table, steps, None), rtol=1e-8)


def test_no_series_give_no_series():
    assert step_ratios(np.empty((0, 18)), 2, 0.03).shape == (0, 18)


@pytest.mark.parametrize(
    ("table", "steps", "refit_weight", "message"),
    [
        ([1.0, 1.1], 2, None, "a row per series"),
        ([[]], 2, None, "a column per age"),
        ([[1.0, 0.0]], 2, None, "period_ratios must be finite and above 0"),
        ([[1.0, np.nan]], 2, None, "period_ratios must be finite and above 0"),
        ([[1.0, np.inf]], 1, None, "period_ratios must be finite and above 0"),
        ([[1.0, 1.1]], 0, None, "steps must be at least 1"),
        ([[1.0, 1.1]], 2, 0.0, "refit_weight"),
        ([[1.0, 1.1]], 2, np.nan, "refit_weight"),
    ],
)
def test_bad_arguments_are_refused(table, steps, refit_weight, message):
    with pytest.raises(ValueError, match=message):
        step_ratios(np.array(table), steps, refit_weight)
