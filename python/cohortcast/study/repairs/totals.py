"""Check an area's totals against their parts. The models never add the two, but take a total as the level."""

from dataclasses import replace

from cohortcast.study.notes import Note, counted
from cohortcast.study.parse import ParsedTable
from cohortcast.study.problems import Problem, Problems
from cohortcast.study.repairs.breakdowns import TOLERANCE, breakdowns_of

LARGEST_GAP = 0.05
# A breakdown of these may leave out its small cells, and so fall well short of its total.
_MAY_BE_PARTIAL = ("births", "deaths", "migration", "adjustments", "group_quarters")


def check_totals(
    table: ParsedTable, tables: dict[str, ParsedTable], problems: Problems, notes: list[Note]
) -> ParsedTable:
    """Leave out the rows labelled Total that say nothing new, and refuse those that contradict their parts.

    A total written with blanks is the contract's way to set a level, so it stays, with a warning in a population.
    """
    spec, rows = table.spec, table.rows
    has_blanks = spec.name == "population" and any(
        0 < rows[name].count() < len(rows) for name in spec.breakdowns if name in rows
    )
    if not has_blanks and not rows["is_total"].any():
        return table

    blank = " or ".join(f"{name} is null" for name in spec.breakdowns if name in rows and rows[name].count())
    wanted = f"is_total or {blank}" if has_blanks else "is_total"
    with breakdowns_of(table, tables["subgroups"], wanted) as connection:
        connection.execute(f"create table compared as {_comparison(table)}")
        redundant = connection.execute(f"""
            select id from cells
            left join (select id, max(gap) as gap from compared group by id) using (id)
            where is_total
            qualify bool_and(coalesce(gap <= {TOLERANCE}, false)) over (partition by series, shape)
        """).df()["id"]
        differing = connection.execute(f"""
            select
                source_row, area, measure, stated, summed, is_total, gap > greatest({LARGEST_GAP} * abs(stated), parts)
            from compared
            where gap > {TOLERANCE} and (is_total or ({has_blanks} and gap > {LARGEST_GAP} * stated))
            qualify row_number() over (partition by series order by gap / (abs(stated) + 1) desc, id) = 1
            order by id
        """).fetchall()

    for row, area, measure, stated, summed, is_total, is_far in differing:
        if is_total and is_far and not (spec.name in _MAY_BE_PARTIAL and abs(stated) > abs(summed)):
            cause = f"this total's parts add up to {summed:,.10g}; correct it or them, or delete it"
            problems.add(Problem("wrong total", table.file, cause, row, f"{stated:.10g}"))
        else:
            message = (
                f"{table.file}, row {row}: the total of {measure} is {stated:,.10g}, but its parts add up to "
                f"{summed:,.10g}. The total gives the level, and the parts the shape."
            )
            notes.append(Note("warning", "total_differs", message, area))
    if len(redundant):
        message = f"{table.file}: {counted(len(redundant), 'total')} within areas checked, and not added."
        notes.append(Note("info", "totals_checked", message))
    return replace(table, rows=rows.drop(redundant.to_list()).reset_index(drop=True))


def _comparison(table: ParsedTable) -> str:
    """Return a query for each total beside the nearest sum of a set of its parts that spans its ages."""
    ages = ", min(age_from) as youngest, max(age_to) as oldest" if table.spec.age_columns else ""
    spans = "and coalesce(age_from = youngest and age_to = oldest, true)" if ages else ""
    return " union all ".join(
        f"""(
            select
                id, series, source_row, area, is_total, parts, summed,
                '{measure}' as measure, "{measure}" as stated, abs(stated - summed) as gap
            from cells
            inner join (
                select total as id, sum("{measure}") as summed, count(*) as parts {ages}
                from pairs
                group by total, shape
            ) using (id)
            where gap is not null {spans}
            qualify row_number() over (partition by id order by gap) = 1
        )"""
        for measure in table.spec.counts
    )
