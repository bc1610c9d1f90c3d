"""Long tables in, long tables out: what the Python models call to reach the array methods."""

import numpy as np
import pandas as pd

from cohortcast.methods.adjacent_cohort import step_ratios


def convert_periods(ratios: pd.DataFrame) -> pd.DataFrame:
    """Turn each series' `period_ratio` by `age_group` into its `step_ratio`, one solve for each shape of series."""
    ratios = ratios.sort_values(["series", "age_group"], ignore_index=True)
    ratios["ages"] = ratios.groupby("series")["age_group"].transform("size")
    converted = np.empty(len(ratios))
    for _, alike in ratios.groupby(["ages", "steps", "refit_weight"], dropna=False):
        first = alike.iloc[0]
        weight = None if pd.isna(first["refit_weight"]) else float(first["refit_weight"])
        matrix = alike["period_ratio"].to_numpy().reshape(-1, int(first["ages"]))
        converted[alike.index] = step_ratios(matrix, int(first["steps"]), weight).ravel()
    return ratios[["series", "age_group"]].assign(step_ratio=converted)
