"""In step years, Karup-King values are raked to the leader's single ages; each area keeps its five-year groups."""

from typing import Any

import pandas as pd

from cohortcast.methods.frames import rake_to_leaders


def model(dbt: Any, session: Any) -> pd.DataFrame:
    dbt.config(materialized="table")
    return rake_to_leaders(dbt.ref("raking_tables").filter("is_step_year").df())
