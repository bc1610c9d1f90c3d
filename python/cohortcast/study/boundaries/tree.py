"""The projected areas of a study, as far as drawing them needs."""

from collections import defaultdict
from dataclasses import dataclass

from cohortcast.study.parse import ParsedTable


@dataclass(frozen=True)
class Tree:
    names: dict[str, str]
    children: dict[str, list[str]]
    levels: list[list[str]]
    """The areas at each depth, from the top."""
    successors: dict[str, str]
    """The area that has all of a former one."""

    @classmethod
    def of(cls, areas: ParsedTable, changes: ParsedTable) -> "Tree":
        listed = _texts(areas, "area", "name", "parent", "is_reference")
        names = {area: name or area for area, name, _, is_reference in listed if is_reference != "yes"}
        children: dict[str, list[str]] = {area: [] for area in names}
        levels: list[list[str]] = [[]]
        for area, _, parent, _ in sorted(listed):
            if area in names:
                children.get(parent, levels[0]).append(area)
        while below := [child for area in levels[-1] for child in children[area]]:
            levels.append(below)

        heirs = defaultdict(set)
        for old, new in _texts(changes, "old_area", "area"):
            heirs[old].add(new)
        successors = {old: min(new) for old, new in heirs.items() if len(new) == 1 and old not in names}
        return cls(names, children, levels, {old: new for old, new in successors.items() if new in names})

    @property
    def lowest(self) -> list[str]:
        return [area for area in sorted(self.names) if not self.children[area]]

    def label(self, area: str) -> str:
        return area if self.names[area] == area else f"{self.names[area]} ({area})"


def _texts(table: ParsedTable, *columns: str) -> list[tuple[str, ...]]:
    rows = table.rows.reindex(columns=columns).itertuples(index=False)
    return [tuple(cell if isinstance(cell, str) else "" for cell in row) for row in rows]
