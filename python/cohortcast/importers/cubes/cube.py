"""Values, each with a category of every dimension, and what the file or its layout says about them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
import pandas as pd

from cohortcast.importers.extract import Area
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF

MOST_CELLS = 5_000_000
"""The limit for a file that leaves cells out, and so may be far larger than it looks."""


class Role(Enum):
    AREA = auto()
    TIME = auto()
    SEX = auto()
    AGE = auto()
    MEASURE = auto()
    """What is counted, where a cube has several things."""
    UNIT = auto()


class Measure(NamedTuple):
    table: str
    column: str
    stream: str = ""


POPULATION = Measure("population", "population")
BIRTHS = Measure("births", "births")
DEATHS = Measure("deaths", "deaths")


@dataclass(frozen=True)
class Dimension:
    name: str
    keys: Sequence[str]
    """The category of each value of the cube, as a code if there are `labels`."""
    role: Role | None = None
    """Left open, it is told from the name and the labels."""
    labels: Mapping[str, str] = field(default_factory=dict)
    total: str | None = None
    """The key that the file names as the total."""
    is_additive: bool = False
    """The file says that the categories add up to the total."""
    parents: Mapping[str, str] | None = None
    """The key that each key lies in, if the file or its layout knows."""
    asides: Mapping[str, str] = field(default_factory=dict)
    """The day to which a measure refers, in words."""

    def label(self, key: str) -> str:
        return self.labels.get(key, key).strip()

    @property
    def categories(self) -> dict[str, str]:
        return {key: self.label(key) for key in dict.fromkeys(self.keys)}


@dataclass(frozen=True)
class Cube:
    values: "pd.Series[float]"
    """NaN where unknown, and indexed by the row of the file."""
    dimensions: Sequence[Dimension]
    title: str = ""
    measure: Measure | None = None
    """Left open, it is told from the labels of the measures or from the title."""
    day: str = ""
    """When in a year people are counted, in words, unless the labels or the title say."""
    place: Area | None = None
    """The area of a cube without areas, and otherwise the one that they all lie in."""
    age_column: str = "age"
    is_projection: bool = False
    vintage: int = 0
    rounding: float = 1
    """How far a value may have been rounded."""
    heading: str = ""
    """What the label of its measure says, and the day that the file gives for that measure."""

    def having(self, role: Role) -> Dimension | None:
        return next((dimension for dimension in self.dimensions if dimension.role is role), None)

    def where(self, is_kept: Sequence[bool]) -> "Cube":
        mask = np.asarray(is_kept, dtype=bool)
        if mask.all():
            return self
        kept = [replace(each, keys=np.asarray(each.keys, dtype=object)[mask].tolist()) for each in self.dimensions]
        return replace(self, values=self.values[mask], dimensions=kept)

    def without(self, dimension: Dimension) -> "Cube":
        return replace(self, dimensions=[each for each in self.dimensions if each is not dimension])


def constant(name: str, label: str, size: int, role: Role | None = None) -> Dimension:
    return Dimension(name, [label] * size, role)


def crossed(dimensions: Sequence[Dimension], size: int) -> list[Dimension]:
    """Spread dimensions that list each key once over all their combinations, the last one changing fastest."""
    sizes = [len(dimension.keys) for dimension in dimensions]
    if not size or math.prod(sizes) != size:
        raise ImportRefusedError(f"has {size:,} values where its dimensions call for {math.prod(sizes):,}; {CUT_OFF}")
    return [
        replace(
            each, keys=[key for key in each.keys for _ in range(math.prod(sizes[at + 1 :]))] * math.prod(sizes[:at])
        )
        for at, each in enumerate(dimensions)
    ]
