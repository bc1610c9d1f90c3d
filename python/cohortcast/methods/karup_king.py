"""Split five-year age groups into single years by Karup-King's formula, with the Tennessee paper's three changes."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

WIDTH = 5
PANEL_GROUPS = 3


def split_groups(
    groups: Array,
    coefficients: Array,
    first_open_share: Array | None,
    limit: float,
    fixed_shares: Array | None,
) -> Array:
    """Split each closed group into five ages that add up to it. The open group stays whole, in the last column.

    `groups` has a row per series and a column per five-year group, the last one open. `coefficients` is indexed by
    panel (first, middle, last), fifth and neighbour. With fewer than three groups to go by, the fifths are even.

    **Census shares.** `fixed_shares` (series x closed groups x 5) replaces the formula where colleges, prisons or bases
    make a group uneven. A group's shares are scaled to add up to 1. If any is NaN, or all are 0, the formula applies.

    **A temporary group.** `first_open_share` is each series' share of the open group that is in its first five years,
    such as 85-89 of 85+. It lets the last closed group use the middle panel. With None, that group uses the last panel.

    **Limits.** A group's departures from an even fifth are scaled down together until none exceeds `limit` times that
    fifth. So 0 gives even fifths, and 1 does just enough that no age is negative or more than twice the fifth.
    """
    groups = np.asarray(groups, dtype=np.float64)
    _check(groups, coefficients, first_open_share, limit, fixed_shares)
    closed, open_group = groups[:, :-1], groups[:, -1]
    usable = closed if first_open_share is None else np.column_stack([closed, first_open_share * open_group])

    fifths = _apply_panels(usable, coefficients)[:, : closed.shape[1]]
    fifths = _limit_departures(fifths, closed, limit)
    if fixed_shares is not None:
        sums = fixed_shares.sum(axis=2)
        given = sums > 0
        fifths[given] = fixed_shares[given] / sums[given, np.newaxis] * closed[given, np.newaxis]
    return np.column_stack([fifths.reshape(len(groups), WIDTH * closed.shape[1]), open_group])


def _apply_panels(groups: Array, coefficients: Array) -> Array:
    """The unmodified formula, as series x groups x fifths."""
    if groups.shape[1] < PANEL_GROUPS:
        return np.repeat(groups[:, :, np.newaxis] / WIDTH, WIDTH, axis=2)
    first, middle, last = coefficients
    triples = np.lib.stride_tricks.sliding_window_view(groups, PANEL_GROUPS, axis=1)
    return np.concatenate([triples[:, :1] @ first.T, triples @ middle.T, triples[:, -1:] @ last.T], axis=1)


def _limit_departures(fifths: Array, groups: Array, limit: float) -> Array:
    even = groups[:, :, np.newaxis] / WIDTH
    departures = fifths - even
    widest = np.abs(departures).max(axis=2, keepdims=True)
    allowed = limit * even
    departures *= np.divide(allowed, widest, out=np.ones_like(even), where=widest > allowed)
    # At a limit of 1, rounding can leave an age a hair below zero.
    return np.asarray(np.maximum(even + departures, 0.0))


def _check(
    groups: Array, coefficients: Array, first_open_share: Array | None, limit: float, fixed_shares: Array | None
) -> None:
    if groups.ndim != 2 or groups.shape[1] == 0:
        raise ValueError(f"groups must have a row per series and a column per group, not shape {groups.shape}")
    if not np.all(np.isfinite(groups) & (groups >= 0)):
        raise ValueError("groups must be finite and at least 0")
    if coefficients.shape != (3, WIDTH, PANEL_GROUPS) or not np.allclose(coefficients.sum(axis=1), np.eye(3)):
        raise ValueError("coefficients must be 3 panels x 5 fifths x 3 neighbours, each panel keeping its own group")
    if not 0 <= limit <= 1:
        raise ValueError(f"limit must be from 0 to 1, not {limit}")
    if first_open_share is not None:
        if first_open_share.shape != (len(groups),):
            raise ValueError(f"first_open_share must have one value per series, not shape {first_open_share.shape}")
        if not np.all((first_open_share >= 0) & (first_open_share <= 1)):
            raise ValueError("first_open_share must be from 0 to 1")
    if fixed_shares is not None:
        shape = (len(groups), groups.shape[1] - 1, WIDTH)
        if fixed_shares.shape != shape:
            raise ValueError(f"fixed_shares must have shape {shape}, not {fixed_shares.shape}")
        if np.any(np.isinf(fixed_shares) | (fixed_shares < 0)):
            raise ValueError("fixed_shares must be NaN, or finite and at least 0")
