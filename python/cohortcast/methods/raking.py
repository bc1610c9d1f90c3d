"""Iterative proportional fitting of many small tables at once, given as one list of cells."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Ids = NDArray[np.int64]

# A table has settled when a round moves none of its cells by more than this share of the cell's row.
TOLERANCE = 1e-12
SWEEPS_PER_ROUND = 8
MAX_ROUNDS = 125


def rake(values: Array, rows: Ids, columns: Ids, column_totals: Array) -> Array:
    """Scale cells towards their columns' totals, while every row keeps its own sum.

    Each argument has one entry per cell, so all the cells of a column carry the same total. Cells linked by rows and
    columns form a table. Each table is fitted until it settles, whatever the others do, or for 1,000 sweeps.

    Every sweep ends on the rows, so the columns give way where both cannot be met. If a table's column totals add up
    to more or less than its rows, all miss by the same factor. A cell of zero stays zero, and a row whose people are
    all in columns with a total of zero stays as it is.
    """
    fitted = np.array(values, dtype=np.float64)
    _check(fitted, rows, columns, column_totals)
    rows = np.unique(rows, return_inverse=True)[1]
    _, first_cell, columns = np.unique(columns, return_index=True, return_inverse=True)
    if not np.allclose(column_totals, column_totals[first_cell][columns]):
        raise ValueError("column_totals must be the same for all the cells of a column")
    row_totals = _sums(fitted, rows)
    tables = _tables(rows, columns)

    unsettled = np.arange(len(fitted))
    for _ in range(MAX_ROUNDS):
        if len(unsettled) == 0:
            break
        before = after = fitted[unsettled]
        for _ in range(SWEEPS_PER_ROUND):
            after = _sweep(after, rows, row_totals, columns, column_totals)
        fitted[unsettled] = after

        moved = np.abs(after - before) > TOLERANCE * row_totals
        keep = np.bincount(tables, weights=moved)[tables] > 0
        unsettled, row_totals, column_totals = unsettled[keep], row_totals[keep], column_totals[keep]
        rows, columns, tables = _renumber(rows[keep]), _renumber(columns[keep]), _renumber(tables[keep])
    return fitted


def _sweep(values: Array, rows: Ids, row_totals: Array, columns: Ids, column_totals: Array) -> Array:
    """Scale to the columns, then to the rows. Shares are taken first, since a total over a tiny sum can overflow."""
    sums = _sums(values, columns)
    scaled = np.divide(values, sums, out=np.zeros_like(values), where=sums > 0) * column_totals
    sums = _sums(scaled, rows)
    filled = sums > 0
    return np.where(filled, np.divide(scaled, sums, out=scaled, where=filled) * row_totals, values)


def _sums(values: Array, ids: Ids) -> Array:
    """For each cell, the sum of the cells that share its id."""
    return np.asarray(np.bincount(ids, weights=values)[ids], dtype=np.float64)


def _tables(rows: Ids, columns: Ids) -> Ids:
    """Label each cell with the lowest row that it is linked to through rows and columns."""
    labels = rows
    while True:
        spread = _lowest(_lowest(labels, columns), rows)
        if np.array_equal(spread, labels):
            return labels
        labels = spread


def _lowest(labels: Ids, ids: Ids) -> Ids:
    lowest = np.full(ids.max(initial=0) + 1, np.iinfo(np.int64).max)
    np.minimum.at(lowest, ids, labels)
    return lowest[ids]


def _renumber(ids: Ids) -> Ids:
    """Close the gaps that settled tables leave, so that a sweep costs only as much as the cells that remain."""
    return np.asarray(np.cumsum(np.bincount(ids) > 0)[ids] - 1)


def _check(values: Array, rows: Ids, columns: Ids, column_totals: Array) -> None:
    if values.ndim != 1 or not values.shape == rows.shape == columns.shape == column_totals.shape:
        raise ValueError("values, rows, columns and column_totals must each have one entry per cell")
    for name, counts in [("values", values), ("column_totals", column_totals)]:
        if not np.all(np.isfinite(counts) & (counts >= 0)):
            raise ValueError(f"{name} must be finite and at least 0")
