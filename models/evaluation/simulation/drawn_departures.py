"""Futures drawn around each scenario, as their departures from it."""

from typing import Any

from duckdb import DuckDBPyRelation

from cohortcast.methods.batches import in_batches
from cohortcast.methods.simulation.futures import Futures


def model(dbt: Any, session: Any) -> DuckDBPyRelation:
    dbt.config(materialized="table")
    return in_batches(
        session,
        Futures(dbt.ref("stg_age_bands").df()),
        dbt.ref("simulation_series").select("* exclude (area)"),
        dbt.ref("simulation_cohorts"),
        dbt.ref("simulation_bands"),
        dbt.ref("simulation_shocks"),
        dbt.ref("simulation_sums").select("series, place, last_series, is_shared"),
        size=500,
    )
