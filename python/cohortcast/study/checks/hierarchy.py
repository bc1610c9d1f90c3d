"""Areas must form trees with something to project, and subgroups at most two levels."""

from cohortcast.study.checks.checker import Checker


def check(checker: Checker) -> None:
    checker.refuse(
        "areas",
        "cycle of parents",
        """
        with recursive ancestors as (
            select area, parent as ancestor from areas
            union
            select ancestors.area, areas.parent from ancestors inner join areas on ancestors.ancestor = areas.area
        )
        select
            source_row,
            area,
            'is its own ancestor: its parent ' || parent || ' is part of a cycle; leave the top area without a parent'
        from areas
        where area in (select area from ancestors where area = ancestor)
        """,
    )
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
