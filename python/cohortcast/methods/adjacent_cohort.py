"""Turn net migration over a period of several steps, such as a decade, into net migration over one step.

Move j takes a person into age group j, and move 0 is being born. On logs, a cohort's ratio over the period is the sum
of the moves that it made. The task is to find the moves from those sums.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Births are spread over a step, so the newborn can migrate for half of it on average.
NEWBORN_EXPOSURE = 0.5

# Of the people in the open age, the share taken to be in its youngest group; and so on for those who are left.
OPEN_AGE_SHARE = 0.5


def step_ratios(period_ratios: Array, steps: int, refit_weight: float | None) -> Array:
    """Convert ratios over a period of `steps` steps to ratios over one step, by adjacent cohorts.

    A ratio is 1 + a net migration rate. Each row is a series. Column i is the cohort that reaches age group i at the
    end of the period, or in the result at the end of the step; the last column is the open age.

    **Plain form** (`refit_weight` is None). Each cohort's log ratio is spread evenly over the time for which it was
    exposed, and a move takes the mean of the cohorts that made it. For a decade in five-year steps, that is the
    geometric mean of two neighbours' half-decade ratios.

    **Refit.** The plain form flattens peaks, such as that of a college town. The refit minimises, on logs,

        |chained moves - period ratios|^2 + refit_weight * |moves - plain moves|^2

    **Those born in the period** have made only moves 0 to i, and move 0 lasts half a step. Chaining these moves should
    give back their ratio; yet a ratio R at all ages should give R^(1 / steps) at all ages, which a shorter chain does
    not bring back to R. To have both, the gain or loss that every cohort of a series shares is taken out first and
    divided evenly among the steps, and only the rest follows the cohorts' paths. Most real series gain at some age and
    lose at another, so nothing is shared and the born cohorts are fitted like any other. In the remaining series,
    cohort i < steps - 1 falls short by (steps - 1 - i) / steps of the log ratio that is nearest to zero.

    **The open age** mixes cohorts that entered it at different times. Half of its people are taken to have entered in
    the last step, a quarter in the one before, and so on. Once in it, they repeat the last move.
    """
    ratios = np.array(period_ratios, dtype=np.float64)
    _check(ratios, steps, refit_weight)
    if steps == 1:
        return ratios

    logs = np.log(ratios)
    shared = np.clip(0.0, logs.min(axis=1, keepdims=True), logs.max(axis=1, keepdims=True))
    paths = _paths(ratios.shape[1], steps)
    conversion = _plain_conversion(paths)
    if refit_weight is not None:
        damping = refit_weight * np.eye(len(paths))
        conversion = np.asarray(np.linalg.solve(paths.T @ paths + damping, paths.T + damping @ conversion))
    return np.asarray(np.exp(shared / steps + (logs - shared) @ conversion.T))


def _check(ratios: Array, steps: int, refit_weight: float | None) -> None:
    if ratios.ndim != 2 or ratios.shape[1] == 0:
        raise ValueError(f"period_ratios must have a row per series and a column per age, not shape {ratios.shape}")
    if not np.all(np.isfinite(ratios) & (ratios > 0)):
        raise ValueError("period_ratios must be finite and above 0")
    if steps < 1:
        raise ValueError(f"steps must be at least 1, not {steps}")
    if refit_weight is not None and not 0 < refit_weight < np.inf:
        raise ValueError(f"refit_weight must be finite and above 0, not {refit_weight}")


def _paths(ages: int, steps: int) -> Array:
    """How often, on average, a member of each cohort (row) made each move (column)."""
    open_age = ages - 1
    # Follow single cohorts past the open age, up to the first that made all its moves within it.
    groups = np.arange(ages + steps - 1)
    steps_ago = groups[:, np.newaxis] - groups
    made = ((steps_ago >= 0) & (steps_ago < steps)).astype(np.float64)
    made = np.column_stack([made[:, :open_age], made[:, open_age:].sum(axis=1)])

    at_least_as_old = (1 - OPEN_AGE_SHARE) ** np.arange(steps)
    shares = -np.diff(at_least_as_old, append=0.0)
    return np.vstack([made[:open_age], shares @ made[open_age:]])


def _plain_conversion(paths: Array) -> Array:
    """The weight of each cohort's log ratio (column) in each plain move (row)."""
    exposure = np.ones(len(paths))
    exposure[0] = NEWBORN_EXPOSURE
    makers = paths.T > 0
    mean_of_makers = makers / makers.sum(axis=1, keepdims=True)
    return np.asarray(exposure[:, np.newaxis] * mean_of_makers / (paths @ exposure))
