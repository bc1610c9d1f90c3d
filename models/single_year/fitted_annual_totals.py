"""Yearly totals through the fixed years, with the change between them evened out."""

from typing import Any

import pandas as pd

from cohortcast.methods.frames import fit_annual_totals


def model(dbt: Any, session: Any) -> pd.DataFrame:
    dbt.config(materialized="table")
    return fit_annual_totals(dbt.ref("annual_totals").select("anchor, year, preliminary, fixed, is_smoothed").df())
