"""Cut a study into parts: along the tree of areas where no tie forbids it, and else by scenario."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import duckdb

_UNEVEN = 1.5
# A reference area with nothing to project within it stays with the first part.
_AREAS = """
    select area, parent, name, area in (
        select ancestor from staging.stg_area_ancestors semi join (from staging.stg_areas where is_lowest) using (area)
    )
    from staging.stg_areas order by tree_order
"""
# A scenario is compared with its variants, so they stay together.
_FAMILIES = """
    select
        list(scenario::varchar order by scenario),
        sum((open_age / step_years + 1) * (horizon_year - launch_year + 1) / step_years)
    from staging.stg_variants join staging.stg_scenarios using (scenario)
    group by origin order by min(launch_year), origin
"""


@dataclass(frozen=True)
class Part:
    scenarios: tuple[str, ...]
    areas: frozenset[str]
    """Some subtrees, and all the areas above them."""
    shared: frozenset[str]
    """The areas of these scenarios that are in several parts."""
    share: float
    """Of the whole study's work."""

    @property
    def is_top(self) -> bool:
        """Tell whether it is the small part that finishes the shared areas, once the others have been added up."""
        return self.areas == self.shared


class Plan:
    """The parts, in the order in which they are merged. There are `count` of them, or fewer."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, count: int) -> None:
        areas = connection.execute(_AREAS).fetchall()
        self._parents: dict[str, str | None] = {area: parent for area, parent, *_ in areas}
        self._names = {area: name if name == area else f"{name} ({area})" for area, _, name, _ in areas}
        self._idle = {area for area, *_, is_used in areas if not is_used}
        self._children: dict[str | None, list[str]] = defaultdict(list)
        for area, parent, _, is_used in areas:
            if is_used:
                self._children[parent].append(area)
        self._sizes = Counter(above for area in self._parents.keys() - self._idle for above in self._path(area))
        self._ties = connection.execute("select scenario, area, cause from projection.ties order by all").fetchall()
        self._obstacles: list[tuple[int, str]] = []

        families = connection.execute(_FAMILIES).fetchall()
        # Scenarios that stay together share their base.
        self.parts = self._cut(tuple(name for names, _ in families for name in names), count, 1)
        if len(families) > 1 and (self.count < count or max(part.share for part in self.parts) > _UNEVEN / count):
            groups = _runs([work for _, work in families], min(count, len(families)))
            self.parts, self._obstacles = [], []
            for number, group in enumerate(groups):
                scenarios = tuple(name for at in group for name in families[at][0])
                share = sum(families[at][1] for at in group) / sum(work for _, work in families)
                self.parts += self._cut(scenarios, count // len(groups) + (number < count % len(groups)), share)

    @property
    def count(self) -> int:
        return sum(not part.is_top for part in self.parts)

    @property
    def obstacle(self) -> str:
        """Say why there are no more parts."""
        return max(self._obstacles, default=(0, "it has too few areas and scenarios"))[1]

    def _cut(self, scenarios: tuple[str, ...], count: int, share: float) -> list[Part]:
        ties = {area: (scenario, cause) for scenario, area, cause in self._ties if scenario in scenarios}
        tops = list(self._subtrees(None, len(self._sizes) / count, ties))
        members = [
            frozenset(area for at in run for area in (*self._path(tops[at]), *self._within(tops[at])))
            for run in _runs([self._sizes[top] for top in tops], min(count, len(tops)))
        ]
        members[0] |= {above for area in self._idle for above in self._path(area)}
        shared = frozenset(area for area, parts in Counter(a for areas in members for a in areas).items() if parts > 1)
        members += [shared] if shared else []
        return [Part(scenarios, areas, shared, share * len(areas) / sum(map(len, members))) for areas in members]

    def _subtrees(self, parent: str | None, most: float, ties: dict[str, tuple[str, str]]) -> Iterator[str]:
        for area in self._children[parent]:
            if self._sizes[area] <= max(most, 1):
                yield area
            elif area in ties:
                scenario, cause = ties[area]
                said = f"{self._names[area]} stays whole in the scenario {scenario}, since {cause}"
                self._obstacles.append((self._sizes[area], said))
                yield area
            else:
                yield from self._subtrees(area, most, ties)

    def _path(self, area: str | None) -> Iterator[str]:
        while area is not None:
            yield area
            area = self._parents[area]

    def _within(self, area: str) -> Iterator[str]:
        for child in self._children.get(area, ()):
            yield child
            yield from self._within(child)


def _runs(weights: list[float], count: int) -> list[list[int]]:
    """Return the places of `count` runs of neighbours, as even in weight as their order allows."""
    numbers, before, whole = [-1], 0.0, sum(weights)
    for at, weight in enumerate(weights):
        due = int((before + weight / 2) / whole * count)
        numbers.append(min(max(due, numbers[-1], count - len(weights) + at), numbers[-1] + 1))
        before += weight
    return [list(run) for _, run in groupby(range(len(weights)), key=lambda at: numbers[at + 1])]
