"""Wisconsin's single years: each cohort survived year by year, with its five-year group's residual spread over it."""

from typing import Any

from duckdb import DuckDBPyRelation

from cohortcast.methods.batches import in_batches
from cohortcast.methods.frames import follow_cohorts


def model(dbt: Any, session: Any) -> DuckDBPyRelation:
    dbt.config(materialized="table")
    launch = dbt.ref("residual_launch")
    groups = dbt.ref("series_groups").join(launch.select("series"), "series", how="semi")
    return in_batches(session, follow_cohorts, launch, groups)
