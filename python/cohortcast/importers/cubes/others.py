"""Take out repeated values, and the dimensions that a study does not have."""

from dataclasses import replace

import numpy as np
import pandas as pd

from cohortcast.importers.cubes.counts import is_far
from cohortcast.importers.cubes.cube import Cube, Dimension
from cohortcast.importers.cubes.roles import total_key
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF
from cohortcast.study.notes import some


def without_repeats(cube: Cube, notes: list[str]) -> Cube:
    keys = _keys(cube)
    if not (is_repeated := keys.duplicated()).any():
        return cube
    if (differs := is_repeated & ~keys.assign(value=cube.values.to_numpy()).duplicated()).any():
        at = int(np.argmax(differs.to_numpy()))
        cell = ", ".join(dimension.label(dimension.keys[at]) for dimension in cube.dimensions)
        raise ImportRefusedError(
            f"row {cube.values.index[at]} gives a second and different value for {cell[:160]}; {CUT_OFF}"
        )
    notes.append(f"values that repeat earlier ones are counted once ({is_repeated.sum():,})")
    return cube.where((~is_repeated).tolist())


def over_others(cube: Cube, notes: list[str]) -> Cube:
    """Return the totals over each dimension that has no role."""
    while dimension := next((each for each in cube.dimensions if not each.role), None):
        categories, total = dimension.categories, total_key(dimension)
        parts = some([repr(label[:60]) for key, label in categories.items() if key != total])
        name = repr(dimension.name[:80]) if dimension.name else "one dimension"
        if total is not None:
            _require_largest(cube, dimension, total, name)
            cube = cube.without(dimension).where([key == total for key in dimension.keys])
            notes += [f"of {name} only the total is taken, and not {parts}"] * bool(parts)
        elif dimension.is_additive and len(categories) > 1:
            cube = _summed(cube.without(dimension), len(categories))
            notes.append(f"{name} has no total, so {parts} are added up; check that the download has all of them")
        else:
            raise ImportRefusedError(
                f"has no total of {name}, only {parts}, which may overlap or leave people out; "
                "download it again with the total, or without this dimension"
            )
    return cube


def _require_largest(cube: Cube, dimension: Dimension, total: str, name: str) -> None:
    """A total that is smaller than one of its parts, cell for cell, is not the total."""
    cells = _keys(cube.without(dimension)).groupby(list(range(len(cube.dimensions))), sort=False).ngroup()
    values, is_total = cube.values.to_numpy(), np.array(dimension.keys, dtype=object) == total
    totals = cells.map(pd.Series(values[is_total], index=cells[is_total].to_numpy())).to_numpy()
    for at in np.flatnonzero(values > totals).tolist():
        if is_far(values[at], totals[at], 10 * cube.rounding):
            raise ImportRefusedError(
                f"row {cube.values.index[at]}: {dimension.label(dimension.keys[at])[:80]!r} has {values[at]:,.0f}, "
                f"more than the {totals[at]:,.0f} of the total of {name}; {CUT_OFF}"
            )


def _summed(cube: Cube, parts: int) -> Cube:
    """A sum is unknown if one of its parts is."""
    keys = _keys(cube)
    cells = keys.groupby(list(keys.columns), sort=False).ngroup().to_numpy()
    sums = cube.values.groupby(cells).transform("sum").where(cube.values.groupby(cells).transform("count") == parts)
    return replace(cube, values=sums).where((~keys.duplicated()).tolist())


def _keys(cube: Cube) -> pd.DataFrame:
    """The first column is there for a cube that has no dimension left."""
    columns = [[""] * len(cube.values), *(dimension.keys for dimension in cube.dimensions)]
    return pd.DataFrame(dict(enumerate(columns)), dtype=object)
