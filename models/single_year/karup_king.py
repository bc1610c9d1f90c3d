"""Five-year groups split into single ages by Karup-King's formula, with Tennessee's three changes."""

from functools import partial
from typing import Any

from duckdb import DuckDBPyRelation

from cohortcast.methods.batches import in_batches
from cohortcast.methods.frames import split_into_ages


def model(dbt: Any, session: Any) -> DuckDBPyRelation:
    dbt.config(materialized="table")
    split = partial(split_into_ages, coefficients=dbt.ref("karup_king_coefficients").df())
    return in_batches(session, split, dbt.ref("calendar_year_groups"), dbt.ref("college_shares"))
