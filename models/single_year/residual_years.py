"""Wisconsin's single years: each cohort survived year by year, with its five-year group's residual spread over it."""

from typing import Any

import pandas as pd

from cohortcast.methods.frames import follow_cohorts


def model(dbt: Any, session: Any) -> pd.DataFrame:
    dbt.config(materialized="table")
    launch = dbt.ref("residual_launch")
    groups = dbt.ref("series_groups").join(launch.select("series"), "series", how="semi")
    return follow_cohorts(launch.df(), groups.df())
