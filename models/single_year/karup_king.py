"""Five-year groups split into single ages by Karup-King's formula, with Tennessee's three changes."""

from typing import Any

import pandas as pd

from cohortcast.methods.frames import split_into_ages


def model(dbt: Any, session: Any) -> pd.DataFrame:
    dbt.config(materialized="table")
    return split_into_ages(
        dbt.ref("calendar_year_groups").df(), dbt.ref("college_shares").df(), dbt.ref("karup_king_coefficients").df()
    )
