"""Read a table as it is printed: some dimensions down the side, and others across the top."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from cohortcast.importers.cubes.cube import Dimension
from cohortcast.importers.source import require
from cohortcast.study.numbers import plain

DOTS = ("", ":", *("." * dots for dots in range(1, 8)))
"""The signs of an unknown value in PC-Axis, and in the JSON-stat that is made from it."""


def unfolded(down: Sequence[Dimension], across: Sequence[Dimension], rows: int, columns: int) -> list[Dimension]:
    """Return the dimensions of a table's cells, row after row."""
    return [
        *(replace(each, keys=[key for key in each.keys for _ in range(columns)]) for each in down),
        *(replace(each, keys=list(each.keys) * rows) for each in across),
    ]


def stacked(table: pd.DataFrame) -> "pd.Series[str]":
    """Return the cells row after row, indexed by their row."""
    return pd.Series(table.to_numpy().ravel(), index=table.index.repeat(table.shape[1]), name="value", dtype=object)


def filled(lines: Sequence[Sequence[str]], blank: str = "") -> list[list[str]]:
    """Repeat each label over the blanks that it spans. A span ends where one of a line before it does."""
    done: list[list[str]] = []
    for line in lines:
        labels: list[str] = []
        for at, label in enumerate(line):
            goes_on = at > 0 and all(above[at] == above[at - 1] for above in done)
            labels.append(label or (labels[-1] if goes_on else blank))
        done.append(labels)
    return done


def figures(
    cells: "pd.Series[str]", mark: str, unknown: Collection[str], nothing: Collection[str] = ()
) -> "pd.Series[float]":
    """Return numbers with this decimal mark, with NaN and 0 for the agency's signs of an unknown value and of none."""
    codes, texts = pd.factorize(cells)
    spelt = ["0" if text in nothing else "nan" if text in unknown else plain(text, mark) for text in texts]
    is_fit = np.array([text is not None and not abs(float(text)) > 1e15 for text in spelt])
    require(pd.Series(is_fit[codes]), cells, "is not a number")
    return pd.Series(np.array(spelt, dtype=float)[codes], index=cells.index)
