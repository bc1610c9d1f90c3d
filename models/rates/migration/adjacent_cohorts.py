"""Migration ratios over a whole period, converted to ratios over one step."""

from typing import Any

import pandas as pd

from cohortcast.methods.frames import convert_periods


def model(dbt: Any, session: Any) -> pd.DataFrame:
    dbt.config(materialized="table")
    ratios = dbt.ref("period_migration").select("series, age_group, steps, refit_weight, period_ratio")
    return convert_periods(ratios.df())
