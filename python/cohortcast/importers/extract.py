"""What a layout takes from a file: rows for the study's tables, their areas, and an account of the rest."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum

import pandas as pd

Rank = tuple[int, ...]
"""Of two sets of rows for the same thing, the higher rank is kept."""


class Basis(IntEnum):
    """How a population was arrived at, from the least preferred."""

    PROJECTION = -2
    SAMPLE = -1
    PROFILE = 0
    ESTIMATE = 1
    BASE = 2
    CENSUS = 3


def population_rank(rows: pd.DataFrame, basis: Basis, vintage: int = 0) -> Rank:
    has_ages = "age" in rows and bool((rows["age"] != "").any())
    return (int("subgroup" in rows), int(has_ages), int(basis), vintage)


def is_census(rank: Rank) -> bool:
    return rank[2:3] == (Basis.CENSUS,)


def is_projection(rank: Rank) -> bool:
    return rank[2:3] == (Basis.PROJECTION,)


@dataclass(frozen=True)
class Area:
    code: str
    name: str
    level: str
    parent: str = ""

    @property
    def ancestors(self) -> list[str]:
        """The codes of the areas that it may lie in, nearest first."""
        if self.level.startswith("NUTS"):
            return [self.code[:length] for length in range(len(self.code) - 1, 1, -1)]
        if self.level == "county":
            return [self.code[:2], "US"]
        return ["US"] if self.level == "state" else [self.parent] * bool(self.parent)


@dataclass(frozen=True)
class Part:
    """Rows for one table, in its own columns."""

    table: str
    rows: pd.DataFrame
    rank: Rank = ()
    month: int | None = None
    """The month on whose first day people were counted."""

    @property
    def counts_ages(self) -> bool:
        return self.table == "population" and bool(self.rank[1])


@dataclass
class Extract:
    file: str
    layout: str
    parts: list[Part] = field(default_factory=list)
    areas: dict[str, Area] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    remarks: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    """How often each remark holds in each area, so that only the areas kept are reported on."""

    def remark(self, what: str, areas: Iterable[str]) -> None:
        self.remarks[what].update(areas)
