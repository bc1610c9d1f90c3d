"""Areas must form trees with something to project, and subgroups at most two levels."""

import math

from cohortcast.study import limits
from cohortcast.study.checks.checker import Checker
from cohortcast.study.problems import Problem


def check(checker: Checker) -> None:
    _check_trees(checker)
    checker.refuse(
        "areas",
        "reference under projected",
        """
        select
            areas.source_row,
            areas.area,
            'a reference area cannot lie under the projected area ' || parents.area || '; mark both, or neither'
        from areas
        inner join areas as parents on areas.parent = parents.area
        where areas.is_reference = 'yes' and parents.is_reference is distinct from 'yes'
        """,
    )
    if checker.is_sound("areas"):
        checker.refuse(
            "areas",
            "nothing to project",
            """
            select null, null, 'there is nothing to project; list at least one area that is not a reference'
            where not exists (from areas where is_reference is distinct from 'yes')
            """,
        )
    if checker.is_sound("subgroups"):
        checker.refuse(
            "subgroups",
            "only overlapping subgroups",
            """
            select source_row, subgroup, 'an overlapping group cannot stand alone; list others that add up to everyone'
            from subgroups
            where not exists (from subgroups where "overlaps" is distinct from 'yes')
            """,
        )
    checker.refuse(
        "subgroups",
        "nested subgroups",
        """
        select
            parts.source_row,
            parts.part_of,
            'a combined group cannot itself be part of a group, but this one is part of ' || combined.part_of
            || '; leave that blank'
        from subgroups as parts
        inner join subgroups as combined on parts.part_of = combined.subgroup
        where combined.part_of is not null
        """,
    )


def _check_trees(checker: Checker) -> None:
    areas = checker.query("select source_row, area, parent from areas order by source_row")
    depths, circular = _climb({area: parent for _, area, parent in areas})
    file = checker.tables["areas"].file
    for row, area, parent in areas:
        if area in circular:
            cause = f"is its own ancestor: its parent {parent} is part of a cycle; leave the top area without a parent"
            checker.problems.add(Problem("cycle of parents", file, cause, row, area))
        elif depths[area] == limits.TREE_DEPTH + 1:
            cause = (
                f"lies {depths[area]} levels below its top area, over the limit of {limits.TREE_DEPTH}; "
                "check that each parent is the area that holds it, or leave out some levels"
            )
            checker.problems.add(Problem("deep tree", file, cause, row, area))


def _climb(parents: dict[str, str | None]) -> tuple[dict[str, float], set[str]]:
    """Return each area's depth, which is infinite in or under a cycle, and the areas in cycles. Each is passed once."""
    depths: dict[str, float] = {}
    circular: set[str] = set()
    for start in parents:
        path: dict[str, int] = {}
        area: str | None = start
        while area is not None and area in parents and area not in depths and area not in path:
            path[area] = len(path)
            area = parents[area]
        depth = -1 if area is None else depths.get(area, -1)
        if area is not None and area in path:
            circular.update(list(path)[path[area] :])
            depth = math.inf
        for below in reversed(path):
            depths[below] = depth = depth + 1
    return depths, circular
