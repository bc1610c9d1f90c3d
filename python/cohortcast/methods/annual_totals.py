"""Fit annual totals to the years that are known: the final adjustments of Wisconsin's 2013 single-year paper."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]


def fit_totals(preliminary: Array, fixed: Array, smooth: bool) -> Array:
    """Give each series (row) a total for every year (column), equal to `fixed` wherever that is not NaN.

    The first and last years must be fixed. A free year that would be negative is held at zero.

    Without `smooth`, the gap between the fixed and the preliminary totals runs on a straight line from one fixed year
    to the next. With it, the free years make the annual change as even as possible: they minimise the sum of squared
    second differences, and so depend on the fixed years alone.
    """
    _check(preliminary, fixed)
    totals = np.array(fixed, dtype=np.float64)
    is_fixed = ~np.isnan(totals)
    for series in _alike(is_fixed):
        known = is_fixed[series[0]]
        known_cells, free_cells = np.ix_(series, known), np.ix_(series, ~known)
        if smooth:
            free = totals[known_cells] @ _free_year_weights(known, order=2)
        else:
            gaps = totals[known_cells] - preliminary[known_cells]
            free = preliminary[free_cells] + gaps @ _free_year_weights(known, order=1)
        totals[free_cells] = np.maximum(free, 0.0)
    return totals


def _alike(is_fixed: Mask) -> list[NDArray[np.intp]]:
    """The series that share each pattern of fixed years."""
    if len(is_fixed) == 0:
        return []
    patterns = np.packbits(is_fixed, axis=1)
    order = np.lexsort(patterns.T)
    changes = np.any(patterns[order[1:]] != patterns[order[:-1]], axis=1)
    return np.split(order, np.flatnonzero(changes) + 1)


def _free_year_weights(known: Mask, order: int) -> Array:
    """The weight of each fixed year (row) in each free year (column), for the least squared differences of `order`.

    First differences are least on straight lines between the fixed years.
    """
    differences = np.diff(np.eye(len(known)), n=order, axis=0)
    return np.asarray(np.linalg.lstsq(differences[:, ~known], -differences[:, known])[0].T, dtype=np.float64)


def _check(preliminary: Array, fixed: Array) -> None:
    if preliminary.ndim != 2 or preliminary.shape[1] == 0 or preliminary.shape != fixed.shape:
        raise ValueError(
            f"preliminary and fixed must both be series x years, not shapes {preliminary.shape} and {fixed.shape}"
        )
    if not np.all(np.isfinite(preliminary) & (preliminary >= 0)):
        raise ValueError("preliminary must be finite and at least 0")
    if np.any(np.isinf(fixed) | (fixed < 0)):
        raise ValueError("fixed must be NaN, or finite and at least 0")
    if np.isnan(fixed[:, [0, -1]]).any():
        raise ValueError("the first and last years must be fixed")
