"""Deal with counts of events that are withheld. The models read a missing row as none, so none may just be dropped."""

from dataclasses import replace

import duckdb
import pandas as pd

from cohortcast.study.notes import Note, counted
from cohortcast.study.parse import ParsedTable
from cohortcast.study.problems import Problem, Problems
from cohortcast.study.repairs.breakdowns import TOLERANCE, breakdowns_of

# Agencies withhold counts under 10 or 20. Larger ones are too unlike each other to be given equal shares.
LARGEST_SHARE = 20


def resolve_unknowns(
    table: ParsedTable, tables: dict[str, ParsedTable], problems: Problems, notes: list[Note]
) -> ParsedTable:
    """Share what a total leaves among its unknown parts, or else set their breakdown aside so that it is borrowed."""
    if not table.rows["is_unknown"].any():
        return table
    rows = table.rows.assign(is_unknown=table.rows["is_unknown"] & ~_has_a_count(table))
    table = replace(table, rows=rows)

    with breakdowns_of(table, tables["subgroups"], "is_unknown") as connection:
        filled = _fill(connection, table)
        # One stream without the other would pass for all migration, so they go together.
        streamless = f"shape & ~{1 << table.spec.breakdowns.index('stream')}" if "stream" in rows else "shape"
        dropped = connection.execute(f"""
            select id, area, source_row, is_unknown from cells
            qualify bool_or(is_unknown and id not in (select id from filled))
                over (partition by series, {streamless}, if(is_overlapping, part, null))
            order by id
        """).df()

    if measure := table.spec.sole_measure:
        rows.loc[filled["id"], measure] = filled["share"].to_numpy()
    for area, cells in filled[~filled["id"].isin(dropped["id"])].groupby("area"):
        message = (
            f"{table.file}, from row {cells['source_row'].min()}: {counted(len(cells), 'unknown count')} given equal "
            f"shares of what their totals leave, {cells['share'].sum():,.10g} in all."
        )
        notes.append(Note("warning", "unknown_shared", message, str(area)))

    changes = tables["area_changes"].rows
    merged = {*changes.get("area", []), *changes.get("old_area", [])}
    for area, cells in dropped.groupby("area"):
        unknown = cells[cells["is_unknown"]]
        row = int(unknown["source_row"].min())
        if area in merged:
            cause = "a count is unknown, and would pass for 0 once area_changes is applied; give an estimate"
            problems.add(Problem("unknown count", table.file, cause, row, str(area)))
        message = (
            f"{table.file}, from row {row}: {counted(len(unknown), 'unknown count')}, not read as 0. "
            f"{counted(len(cells), 'row')} of the same breakdowns and periods set aside; what they held is estimated "
            "from other periods or areas."
        )
        notes.append(Note("warning", "unknown_set_aside", message, str(area)))

    # What is still unknown lies beside a flawed row, for which the study is refused.
    rows["is_flawed"] |= rows["is_unknown"] & ~rows.index.isin(filled["id"])
    return replace(table, rows=rows.drop(dropped["id"].to_list()).reset_index(drop=True))


def _has_a_count(table: ParsedTable) -> "pd.Series[bool]":
    known = table.rows.reindex(columns=table.spec.counts).notna()
    if table.spec.sole_measure:
        return known[table.spec.sole_measure]
    return known["net_migrants"] | (known["in_migrants"] & known["out_migrants"])


def _fill(connection: duckdb.DuckDBPyConnection, table: ParsedTable) -> pd.DataFrame:
    """Create and return `filled`: each unknown count's share of its narrowest total. Net migrants have no bounds."""
    measure = table.spec.sole_measure or "null::double"
    connection.execute(f"""
        create table filled as
        with
        remainders as (
            select
                total,
                pairs.shape,
                count(*) as parts,
                count_if(pairs.is_unknown) as unknowns,
                any_value(stated) - coalesce(sum({measure}), 0) as remainder
            from pairs
            inner join (select id as total, {measure} as stated from cells) using (total)
            group by total, pairs.shape
        ),
        narrowest as (
            select id, area, source_row, unknowns, remainder
            from pairs
            inner join remainders using (total, shape)
            where is_unknown and remainder is not null
            qualify row_number() over (partition by id order by parts, total) = 1
        )
        select id, area, source_row, greatest(remainder, 0) / unknowns as share
        from narrowest
        where remainder >= -{TOLERANCE} and (unknowns = 1 or share <= {LARGEST_SHARE})
    """)
    return connection.execute("from filled order by id").df()
