"""In step years, Karup-King values are raked to the leader's single ages; each area keeps its five-year groups."""

from typing import Any

from duckdb import DuckDBPyRelation

from cohortcast.methods.batches import in_batches
from cohortcast.methods.frames import rake_to_leaders


def model(dbt: Any, session: Any) -> DuckDBPyRelation:
    dbt.config(materialized="table")
    return in_batches(session, rake_to_leaders, dbt.ref("raking_tables").filter("is_step_year"), key="leader_series")
