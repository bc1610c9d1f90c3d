"""The towns' cells are raked to their host's, and each town keeps its total."""

from typing import Any

from duckdb import DuckDBPyRelation

from cohortcast.methods.batches import in_batches
from cohortcast.methods.frames import rake_cells


def model(dbt: Any, session: Any) -> DuckDBPyRelation:
    dbt.config(materialized="table")
    columns = "cell, table_id, row_id, column_id, column_total, population"
    return in_batches(session, rake_cells, dbt.ref("town_seeds").filter("is_additive").select(columns), key="table_id")
