"""A kind of slip, and how the rows that show it become a few warnings or a refusal."""

from dataclasses import dataclass

from cohortcast.study.checks.checker import Checker
from cohortcast.study.notes import Note, counted

# A slip in more areas than this has one warning for each doubt, and not one for each area.
_SEPARATE_AREAS = 3
_LISTED = 8


@dataclass(frozen=True)
class Slip:
    code: str
    table: str
    query: str
    """Gives `area`, `source_row`, the `figure` implied, and the `doubt`: a question that names the likely slip. Rows
    with no doubt are sound. Of rows with the same doubt, that of the greatest `weight` is spelled out."""
    refused_if: str = "false"
    """The condition, on the query's columns, under which the figure cannot be meant."""
    is_second_opinion: bool = False
    """It is silent about an area's row that an earlier slip has named."""


def report(checker: Checker, slip: Slip) -> list[Note]:
    checker.query(f"""
        create table if not exists named_rows (name varchar, area varchar, source_row integer);
        create or replace table suspects as
        select area, source_row, figure, doubt, weight, {slip.refused_if} as is_refused
        from ({slip.query})
        anti join (from named_rows where {slip.is_second_opinion} and name = '{slip.table}') using (area, source_row)
        where doubt is not null;
        insert into named_rows select '{slip.table}', area, source_row from suspects
    """)
    checker.refuse(
        slip.table,
        slip.code.replace("_", " "),
        """
        select source_row, area, figure || '; ' || doubt
        from suspects
        where is_refused
        qualify row_number() over (partition by area order by weight desc, source_row, figure) = 1
        """,
    )
    groups = checker.query(f"""
        with spread as (
            select
                *,
                count(distinct area) over (partition by doubt) as areas,
                count(distinct area) over () <= {_SEPARATE_AREAS} or areas = 1 as is_separate
            from suspects
            qualify row_number() over (partition by doubt, area, source_row order by weight desc, figure) = 1
        )
        select
            if(is_separate, area, null) as named_area,
            doubt,
            max(areas),
            count(*),
            min((-round(weight, 6), source_row, area, figure), {_LISTED + 1})
        from spread
        group by named_area, doubt
        order by doubt, named_area
    """)
    notes = []
    for named_area, doubt, areas, rows, [(_, row, area, figure), *others] in groups:
        subject = "" if area is None else f"in area {area}, "
        message = f"{checker.tables[slip.table].file}, row {row}: {subject}{figure}; {doubt}"
        if others:
            listed = [f"{row}" if named_area or area is None else f"{row} ({area})" for _, row, area, _ in others]
            more = f" and {rows - 1 - len(listed):,} more" if rows - 1 > len(listed) else ""
            extent = f", in {counted(areas, 'area')} in all" if areas > 1 and named_area is None else ""
            message += f" Likewise row{'s' if rows > 2 else ''} {', '.join(listed)}{more}{extent}."
        notes.append(Note("warning", slip.code, message, named_area))
    return notes
