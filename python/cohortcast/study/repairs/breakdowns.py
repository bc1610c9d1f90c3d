"""A table of counts in SQL, with each row paired to the finer rows that it is the total of."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import duckdb

from cohortcast.study.checks.checker import derived_columns
from cohortcast.study.parse import ParsedTable
from cohortcast.study.spec import Table

# Half a person, as a total of fractions may be rounded.
TOLERANCE = 0.5


def series_of(table: Table) -> str:
    """Return the columns that say which count a row belongs to: its area, its date and the like."""
    return ", ".join(column.name for column in table.columns if column.key and column.name not in table.breakdowns)


@contextmanager
def breakdowns_of(table: ParsedTable, subgroups: ParsedTable, wanted: str) -> Iterator[duckdb.DuckDBPyConnection]:
    """Yield a connection that holds the counts in which some row meets the condition `wanted`, and none is flawed.

    `cells` has their rows, each with its position as `id`, its `series`, and a `shape` with a bit for each column that
    breaks it down. `pairs` has each `total` with each of its parts, which fall into whole sets by `shape`.
    """
    spec = table.spec
    numbered = replace(table, rows=table.rows.assign(id=range(len(table.rows))))
    bits = " + ".join(f"({name} is not null)::integer * {1 << bit}" for bit, name in enumerate(spec.breakdowns))
    subgroup = "subgroup" if "subgroup" in spec.breakdowns else "null::varchar"
    within = [
        f"(totals.{name} is null or totals.{name} = parts.{name})"
        for name in spec.breakdowns
        if name not in spec.age_columns
    ]
    if spec.age_columns:
        within.append(
            "(totals.age_from is null or parts.age_from >= totals.age_from and parts.age_to <= totals.age_to)"
        )
    with duckdb.connect(config={"temp_directory": ""}) as connection:
        rows = numbered.select_in(connection, id="bigint", is_total="boolean", is_unknown="boolean")
        connection.execute(f"""
            create table subgroups as {subgroups.select_in(connection)};

            create table cells as
            with derived as (select {", ".join(["*", *derived_columns(table)])} from ({rows}))
            select
                *,
                min(id) over same as series,
                {bits} as shape,
                {subgroup} as part,
                {subgroup} in (select subgroup from subgroups where "overlaps" = 'yes') is true as is_overlapping
            from derived
            window same as (partition by {series_of(spec)})
            qualify bool_or({wanted}) over same and not bool_or(is_flawed) over same;

            create view pairs as
            with combined as (
                select series, shape, part_of as part from cells inner join subgroups on part = subgroups.subgroup
            )
            select totals.id as total, parts.*
            from (from cells qualify shape < max(shape) over (partition by series)) as totals
            inner join (from cells anti join combined using (series, shape, part)) as parts using (series)
            where
                totals.shape != parts.shape and totals.shape & parts.shape = totals.shape
                and (totals.part is not null or not parts.is_overlapping)
                and {" and ".join(within)}
        """)
        yield connection
