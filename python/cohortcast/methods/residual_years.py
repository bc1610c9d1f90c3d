"""Single years of age for every calendar year, by the residual method of Wisconsin's 2013 single-year paper.

Each cycle survives the single ages for five years. What the five-year projection has beyond those survivors is the
residual, which is spread over the years and ages that the group's cohorts passed through.

A cycle's arrays are series x 5 years x ages, by the age reached in that year. The paper prints a row for each cohort,
so its rows are the diagonals here.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# The years in a cycle, and the ages in a group.
WIDTH = 5

# No year's births differ from their cycle's mean by more than this share of it.
MAX_BIRTH_TILT = 0.2

# The college adjustment needs 25-29 to be a closed group.
COLLEGE_OPEN_AGE = 30

# The ages reached at which students come and go, and the groups in which those cohorts end a cycle.
STUDENT_AGES = slice(18, 26)
STUDENT_GROUPS = slice(3, 6)

# Neighbouring birth cohorts hardly ever differ by this share, so a larger step between two ages is made by movers.
SHARP_STEP = 0.25


def project_single_years(
    launch: Array, groups: Array, person_years: Array, births: Array, college: bool, own_pattern: bool = True
) -> Array:
    """Project single ages year by year, as series x (5 x cycles + 1) x ages, with the launch as year 0.

    - `launch` (series x ages) has single ages up to an open age, which is a multiple of 5 and at least 10.
    - `groups` (series x cycles x groups) has the five-year groups at the end of each cycle, with the same open age.
    - `person_years` (series x ages) is L(x) on a radix of 1, the last holding all later years.
    - `births` (series x cycles) has the births of the series' own sex in each cycle.
    - `college` applies the college adjustment, unless the open age is below 30.
    - `own_pattern` lets each series' own pattern choose that adjustment. Without it, all take the paper's.

    No age is negative, and in a cycle's last year the ages of each group add up to it.
    """
    _check(launch, groups, person_years, births)
    series, cycles = births.shape
    population = np.empty((series, WIDTH * cycles + 1, launch.shape[1]))
    population[:, 0] = launch
    survival, annual_births = survival_ratios(person_years), spread_births(births)
    for cycle in range(cycles):
        base = WIDTH * cycle
        population[:, base + 1 : base + 1 + WIDTH] = project_cycle(
            population[:, base], groups[:, cycle], survival, annual_births[:, cycle], college, own_pattern
        )
    return population


def project_cycle(
    base: Array, groups: Array, survival: Array, annual_births: Array, college: bool, own_pattern: bool
) -> Array:
    """The five years after `base`: the expected population plus the accumulated residual, held at zero."""
    expected = expected_population(base, survival, annual_births)
    residuals = groups - _sum_groups(expected[:, -1])
    cells = residual_cells(residuals)
    if college:
        cells = adjust_to_own_pattern(residuals, base, survival) if own_pattern else adjust_for_college(cells)
    population: Array = np.maximum(expected + accumulate(cells), 0.0)
    population[:, -1] = _scale_to_groups(population[:, -1], groups)
    return population


def survival_ratios(person_years: Array) -> Array:
    """S(x), the share who live to reach age x: L(0) for births, L(x) / L(x - 1), and L(w+) / (L(w - 1) + L(w+)).

    A ratio is at most 1, and is 0 once the life table has run out of people.
    """
    before = np.column_stack([np.ones(len(person_years)), person_years[:, :-1]])
    before[:, -1] += person_years[:, -1]
    return np.asarray(np.divide(np.minimum(person_years, before), before, out=np.zeros_like(before), where=before > 0))


def spread_births(births: Array) -> Array:
    """Spread each cycle's births over its years on a straight line, as series x cycles x 5.

    The slope is that between the cycles on either side, or between an end cycle and its one neighbour. A lone cycle
    is flat.
    """
    mean = births / WIDTH
    slope = np.gradient(mean, WIDTH, axis=1) if births.shape[1] > 1 else np.zeros_like(mean)
    from_middle = np.arange(WIDTH) - WIDTH // 2
    steepest = MAX_BIRTH_TILT * mean / from_middle[-1]
    return np.asarray(mean[:, :, np.newaxis] + np.clip(slope, -steepest, steepest)[:, :, np.newaxis] * from_middle)


def expected_population(base: Array, survival: Array, annual_births: Array) -> Array:
    """E(x, z): the survivors of the base population and of the births in each of the five years, with no migration."""
    expected = np.empty((len(base), WIDTH, base.shape[1]))
    previous = base
    for year in range(WIDTH):
        previous = expected[:, year] = _one_year_older(previous, annual_births[:, year]) * survival
    return expected


def residual_cells(residuals: Array) -> Array:
    """r(x, z): each group's residual (series x groups), divided evenly among the cells that its cohorts pass through.

    A group has 25 cells. The youngest has 15, since its cohorts are born during the cycle. So has the oldest, since a
    cohort's cells end with the year in which it reaches the open age.
    """
    final_group = _final_group(WIDTH * (residuals.shape[1] - 1))
    return np.asarray((residuals / np.bincount(final_group.ravel()))[:, final_group])


def adjust_for_college(cells: Array) -> Array:
    """Move residuals between the cells of a group, so that students arrive by 19 and leave at 22 and 23.

    These are the paper's six steps. Steps 2 and 5 leave the other cells as they were, and each group keeps its total.
    """
    open_age = cells.shape[2] - 1
    if open_age < COLLEGE_OPEN_AGE:
        return cells
    age = np.arange(open_age + 1)
    final_age = WIDTH * _final_group(open_age)
    late_teens = cells[:, -1, 19]
    graduating = (age == 22) | (age == 23)

    adjusted = cells.copy()
    # Steps 1 and 3: the late teens' change is carried into the group that ends at 20-24, and its graduates balance it.
    _carry(adjusted, late_teens, into=(final_age == 20) & (age <= 19), balance=(final_age == 20) & graduating)
    # Steps 4 and 6: the graduates' change is carried into the group that ends at 25-29, and ages 26 and up balance it.
    graduates = adjusted[:, -1, 22]
    _carry(adjusted, graduates, into=(final_age == 25) & graduating, balance=(final_age == 25) & (age >= 26))
    return adjusted


def adjust_to_own_pattern(residuals: Array, base: Array, survival: Array) -> Array:
    """The cells of the residuals, with students coming and going at the ages that suit each series.

    The paper's steps are for a series that gains at 15-19, loses at 20-24 and has no sharp step of its own between
    those ages. Any other repeats the yearly moves that its single ages show, and spreads the rest evenly.
    """
    even = residual_cells(residuals)
    if base.shape[1] - 1 < COLLEGE_OPEN_AGE:
        return even
    survivors = _one_year_older(base, 0.0) * survival
    moves = np.zeros_like(base)
    moves[:, STUDENT_AGES] = (base - survivors)[:, STUDENT_AGES]
    # A step between two ages may be no more than a large cohort, so it counts as far as the residuals bear it out.
    moves *= _fitted_share(_over_a_cycle(moves)[:, STUDENT_GROUPS], residuals[:, STUDENT_GROUPS])
    own = moves[:, np.newaxis] + residual_cells(residuals - _over_a_cycle(moves))

    exports_graduates = (residuals[:, 3].round(6) > 0) & (residuals[:, 4].round(6) <= 0)
    is_sharp = (np.abs(moves) > SHARP_STEP * survivors).any(axis=1)
    return np.where((exports_graduates & ~is_sharp)[:, np.newaxis, np.newaxis], adjust_for_college(even), own)


def accumulate(cells: Array) -> Array:
    """R(x, z): the sum of the cells that a cohort has passed through so far. The open age keeps all that reach it."""
    accumulated = cells.copy()
    for year in range(1, WIDTH):
        accumulated[:, year] += _one_year_older(accumulated[:, year - 1], 0.0)
    return accumulated


def _one_year_older(population: Array, newborn: Array | float) -> Array:
    older = np.empty(population.shape)
    older[:, 0] = newborn
    older[:, 1:] = population[:, :-1]
    older[:, -1] += population[:, -1]
    return older


def _final_group(open_age: int) -> NDArray[np.intp]:
    """For each year (row) and age reached (column), the group that the cohort is in when the cycle ends."""
    years_left = np.arange(WIDTH)[::-1, np.newaxis]
    return np.asarray(np.minimum(np.arange(open_age + 1) + years_left, open_age) // WIDTH)


def _over_a_cycle(moves: Array) -> Array:
    """The residual of each group that the same `moves` by age (series x ages) in all five years add up to."""
    return _sum_groups(accumulate(np.repeat(moves[:, np.newaxis], WIDTH, axis=1))[:, -1])


def _fitted_share(whole: Array, target: Array) -> Array:
    """For each row, the share of `whole` between 0 and 1 that comes nearest to `target`, by least squares."""
    squares = (whole * whole).sum(axis=1, keepdims=True)
    products = np.clip((whole * target).sum(axis=1, keepdims=True), 0.0, squares)
    return np.asarray(np.divide(products, squares, out=np.zeros_like(squares), where=squares > 1e-12))


def _carry(cells: Array, value: Array, into: NDArray[np.bool_], balance: NDArray[np.bool_]) -> None:
    """Set the cells `into` to each series' `value`, and take what that adds evenly from the cells `balance`."""
    added = (value[:, np.newaxis] - cells[:, into]).sum(axis=1, keepdims=True)
    cells[:, into] = value[:, np.newaxis]
    cells[:, balance] -= added / balance.sum()


def _sum_groups(ages: Array) -> Array:
    return np.asarray(np.add.reduceat(ages, np.arange(0, ages.shape[1], WIDTH), axis=1))


def _scale_to_groups(ages: Array, groups: Array) -> Array:
    """Take back, in proportion, the people that holding an age at zero added to its group."""
    group = np.arange(ages.shape[1]) // WIDTH
    sums = _sum_groups(ages)[:, group]
    even = np.ones_like(ages) / np.bincount(group)[group]
    return np.asarray(np.divide(ages, sums, out=even, where=sums > 0) * groups[:, group])


def _check(launch: Array, groups: Array, person_years: Array, births: Array) -> None:
    if launch.ndim != 2 or launch.shape[1] <= 2 * WIDTH or launch.shape[1] % WIDTH != 1:
        raise ValueError(
            f"launch must have a row per series and ages to an open age of 10, 15, 20 and so on, not {launch.shape}"
        )
    if births.ndim != 2:
        raise ValueError(f"births must have a row per series and a column per cycle, not shape {births.shape}")
    (series, ages), cycles = launch.shape, births.shape[1]
    for name, values, shape in [
        ("launch", launch, (series, ages)),
        ("groups", groups, (series, cycles, ages // WIDTH + 1)),
        ("person_years", person_years, (series, ages)),
        ("births", births, (series, cycles)),
    ]:
        if values.shape != shape:
            raise ValueError(f"{name} must have shape {shape}, not {values.shape}")
        if not np.all(np.isfinite(values) & (values >= 0)):
            raise ValueError(f"{name} must be finite and at least 0")
