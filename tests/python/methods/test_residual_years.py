import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from cohortcast.methods.residual_years import (
    accumulate,
    adjust_for_college,
    expected_population,
    project_single_years,
    residual_cells,
    spread_births,
    survival_ratios,
)

seeded = settings(derandomize=True, deadline=None, database=None)

YEARS = np.arange(5)


@pytest.fixture(scope="module")
def paper(shared):
    return (shared / "methods/wisconsin-2013-single-year.txt").read_text(encoding="utf-8")


def printed_rows(paper, columns):
    """The rows of the paper's tables that have this many columns, all of them numbers."""
    rows = [line.split() for line in re.sub("</?b>", "", paper).splitlines() if re.match(r"\d+\t", line)]
    return np.array([row for row in rows if len(row) == columns], dtype=float)


def immortal(open_age):
    return np.array([[1.0] * open_age + [1e18]])


def sum_groups(ages):
    closed = ages[..., :-1].reshape(*ages.shape[:-1], -1, 5).sum(axis=-1)
    return np.concatenate([closed, ages[..., -1:]], axis=-1)


@st.composite
def studies(draw):
    series, cycles, closed = draw(st.integers(1, 3)), draw(st.integers(1, 3)), draw(st.integers(2, 8))

    def counts(*shape, most=1e7):
        return draw(arrays(np.float64, (series, *shape), elements=st.floats(0, most)))

    return counts(5 * closed + 1), counts(cycles, closed + 1), counts(5 * closed + 1, most=1), counts(cycles)


def sparse(groups):
    open_age = 5 * (len(groups) - 1)
    launch = np.resize([40.0, 0, 0, 3], (1, open_age + 1))
    return launch, np.array([[groups, groups[::-1]]]), immortal(open_age), np.array([[3.0, 0]])


def test_survival_covers_births_single_ages_and_the_open_age():
    assert_allclose(survival_ratios(np.array([[0.9, 0.81, 0.405, 1.215]])), [[0.9, 0.9, 0.5, 0.75]])


def test_survival_is_at_most_one_and_is_zero_once_all_have_died():
    assert_allclose(survival_ratios(np.array([[0.5, 0.6, 0, 0, 0]])), [[0.5, 1, 0, 0, 0]])


def test_births_on_a_straight_line_are_recovered():
    annual = (100 + 2.0 * np.arange(15)).reshape(1, 3, 5)
    assert_allclose(spread_births(annual.sum(axis=2)), annual)


def test_births_of_a_lone_cycle_are_even():
    assert_allclose(spread_births(np.array([[50]])), [[[10] * 5]])


def test_births_slope_gently_beside_a_very_different_cycle():
    assert_allclose(spread_births(np.array([[0, 50, 5000]]))[0, :2], [[0] * 5, [8, 9, 10, 11, 12]])


def test_expected_population_by_hand():
    expected = expected_population(
        np.array([[40, 20, 12]]), np.array([[0.9, 0.5, 0.25]]), np.array([[10, 20, 0, 0, 0]])
    )
    assert_allclose(expected[0, :3], [[9, 20, 8], [18, 4.5, 7], [0, 9, 2.875]])


def test_youngest_group_has_the_papers_15_cells(paper):
    cells = residual_cells(15 * np.eye(21)[:1])[0]
    matrix = printed_rows(paper, 6)[:5]
    expected = np.zeros_like(cells)
    for final_age, *exposed in matrix.astype(int):
        for year in np.flatnonzero(exposed):
            expected[year, final_age - (4 - year)] = 1
    assert_array_equal(cells, expected)


def test_oldest_group_has_the_papers_15_cells(paper):
    cells = residual_cells(15 * np.eye(21)[-1:])[0]
    matrix = printed_rows(paper, 6)[5:]
    expected = np.zeros_like(cells)
    for base_age, *exposed in matrix.astype(int):
        for year in np.flatnonzero(exposed):
            expected[year, base_age + year + 1] = 1
    assert_array_equal(cells, expected)


def test_college_tables_match_the_paper_within_two_hundredths(paper):
    residuals = np.zeros((1, 21))
    residuals[0, 3:6] = 25 * np.array([70.23, -310.42, -282.24])
    cells = residual_cells(residuals)
    rows = printed_rows(paper, 11)
    assert len(rows) == 21
    for result, table in [(cells, rows[:10]), (adjust_for_college(cells), rows[10:])]:
        assert_allclose(result[0, YEARS, table[:, 1:6].astype(int)], table[:, 6:], rtol=0, atol=0.02)


def test_college_adjustment_by_hand():
    cells = residual_cells(25 * np.array([[0, 0, 0, 3, -1, 2, 0]]))
    adjusted = adjust_for_college(cells)[0]
    assert_allclose(adjusted[0, 16:26], [3, 3, 3, 3, -1, 2, -9, -9, 2, 2])
    assert_allclose(adjusted[4, 19:30], [3, -1, -1, -9, -9, -1, 2, 7.5, 7.5, 7.5, 7.5])


def test_college_adjustment_is_skipped_below_an_open_age_of_30():
    cells = residual_cells(np.array([[0, 0, 0, 75, -25, 50]]))
    assert_array_equal(adjust_for_college(cells), cells)


@seeded
@given(arrays(np.float64, st.tuples(st.integers(1, 3), st.integers(3, 21)), elements=st.floats(-1e4, 1e4)))
def test_cells_accumulate_to_their_groups_residual(residuals):
    cells = residual_cells(residuals)
    for version in (cells, adjust_for_college(cells)):
        assert_allclose(sum_groups(accumulate(version)[:, -1]), residuals, atol=1e-8)


def test_a_cycle_by_hand():
    """Ten at each age and no deaths. The residuals are 15, 50 and -45, so the cells hold 1, 2 and -3."""
    result = project_single_years(
        np.full((1, 11), 10), np.array([[[65, 100, 15]]]), immortal(10), np.array([[50]]), college=False
    )
    assert_allclose(
        result[0],
        [
            [10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10],
            [11, 12, 12, 12, 12, 12, 7, 7, 7, 7, 17],
            [11, 12, 14, 14, 14, 14, 14, 4, 4, 4, 21],
            [11, 12, 13, 16, 16, 16, 16, 16, 1, 1, 22],
            [11, 12, 13, 14, 18, 18, 18, 18, 18, 0, 20],
            [11, 12, 13, 14, 15, 20, 20, 20, 20, 20, 15],
        ],
    )


def test_what_is_added_by_holding_an_age_at_zero_is_taken_from_the_rest_of_its_group():
    launch = np.array([[0, 0, 0, 20, 40, 0, 0, 0, 0, 0, 0]])
    result = project_single_years(launch, np.array([[[0, 10, 0]]]), immortal(10), np.zeros((1, 1)), college=False)
    assert_allclose(result[0, 5, 5:10], [0, 0, 0, 2.5, 7.5])


def test_a_stationary_population_stays_as_it_is():
    person_years = np.append(0.9 ** np.arange(1, 36), 0.9**36 / 0.1)[np.newaxis]
    launch = 1000 * person_years
    groups = np.tile(sum_groups(launch), (1, 3, 1))
    result = project_single_years(launch, groups, person_years, np.full((1, 3), 5000), college=True)
    assert_allclose(result[0], np.tile(launch, (16, 1)))


@pytest.mark.parametrize(("college", "ages_20_to_24"), [(False, [100] * 5), (True, [140, 130, 100, 70, 60])])
def test_college_switch_moves_people_within_their_group(college, ages_20_to_24):
    groups = np.array([[[500, 500, 500, 750, 500, 500, 600]]])
    result = project_single_years(np.full((1, 31), 100), groups, immortal(30), np.array([[500]]), college)
    assert_allclose(result[0, 5, 20:25], ages_20_to_24)


def next_cycle(launch, ends, **options):
    """Ages 15-29 in each year of a cycle without deaths, which starts from and ends on 100 at every other age."""
    start, end = (np.r_[np.full(15, 100), ages, 100][np.newaxis] for ages in (launch, ends))
    groups = sum_groups(end) + np.r_[np.zeros(6), sum(launch[10:])]
    years = project_single_years(start, groups[np.newaxis], immortal(30), np.array([[500]]), college=True, **options)
    return years[0, :, 15:30]


@pytest.mark.parametrize(
    "ages",
    [
        pytest.param([100] * 3 + [150, 200] + [210] * 10, id="keeps its graduates"),
        pytest.param([100] * 3 + [300] * 4 + [100] * 8, id="four years of college"),
        pytest.param([100] * 3 + [300] * 2 + [100] * 10, id="two years of college"),
        pytest.param([100] * 3 + [80, 60] + [50] * 3 + [70] * 7, id="sends its young away"),
    ],
)
def test_an_area_whose_groups_stand_still_keeps_its_own_student_ages(ages):
    assert_allclose(next_cycle(ages, ages), np.tile(ages, (6, 1)))


def test_a_large_cohort_that_no_residual_bears_out_grows_older():
    launch = np.array([100] * 4 + [300] + [100] * 10)
    assert_allclose(next_cycle(launch, np.roll(launch, 5)), [np.roll(launch, year) for year in range(6)])


def test_a_step_counts_as_far_as_the_residuals_bear_it_out():
    """The launch shows 100 arriving at 18. The groups have room for 50 a year, so 50 come."""
    launch, ends = [100] * 3 + [200] * 12, [100] * 3 + [150] * 5 + [200] * 7
    assert_allclose(next_cycle(launch, ends)[5], ends)


def test_the_papers_steps_can_be_forced_on_an_area_that_they_do_not_suit():
    """Only 20-24 gains, by 10 a cell. The paper takes that from ages to 19 and gives 20 more a cell to 22 and 23."""
    launch, ends = [100] * 15, [100] * 5 + [150] * 5 + [100] * 5
    assert_allclose(next_cycle(launch, ends)[5, 5:10], 150)
    assert_allclose(next_cycle(launch, ends, own_pattern=False)[5, 5:10], [110, 120, 150, 180, 190])


def test_each_cycle_starts_from_the_last():
    launch, groups, person_years, _ = sparse([1071, 164, 5, 0.4])
    births = np.full((1, 2), 30)
    both = project_single_years(launch, groups, person_years, births, college=False)
    second = project_single_years(both[:, 5], groups[:, 1:], person_years, births[:, 1:], college=False)
    assert_allclose(both[:, 5:], second)


def test_a_series_does_not_depend_on_the_others():
    random = np.random.default_rng(1)
    study = [random.random((2050, *shape)) for shape in [(31,), (2, 7), (31,), (2,)]]
    picked = [0, 2047, 2048, 2049]
    few = project_single_years(*(values[picked] for values in study), college=True)
    assert_allclose(project_single_years(*study, college=True)[picked], few, atol=1e-12)


@seeded
@given(studies(), st.booleans())
@example(sparse([4, 0, 1]), False)
@example(sparse([1071, 164, 5, 0.4]), False)
@example(sparse([4, 0, 1, 1071, 164, 5, 0.4]), True)
def test_ages_add_up_to_their_groups_and_are_never_negative(study, college):
    launch, groups, _, births = study
    result = project_single_years(*study, college)
    assert np.all(np.isfinite(result) & (result >= 0))
    assert_array_equal(result[:, 0], launch)
    assert_allclose(sum_groups(result[:, 5::5]), groups, rtol=1e-12, atol=1e-300)
    assert_allclose(spread_births(births).sum(axis=2), births, rtol=1e-12, atol=1e-300)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("launch", np.ones((1, 6))),
        ("launch", np.ones((1, 12))),
        ("groups", np.ones((1, 2, 4))),
        ("groups", -np.ones((1, 2, 3))),
        ("person_years", np.full((1, 11), np.nan)),
        ("births", np.ones(2)),
    ],
)
def test_bad_input_is_refused_by_name(name, value):
    good = dict(zip(["launch", "groups", "person_years", "births"], sparse([4, 0, 1]), strict=True))
    with pytest.raises(ValueError, match=f"^{name} must"):
        project_single_years(**{**good, name: value}, college=False)
