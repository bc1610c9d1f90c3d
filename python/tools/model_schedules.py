"""Write the schedules that an area borrows when neither it nor any ancestor has its own.

From the project's root: python -m tools.model_schedules
"""

from pathlib import Path

import numpy as np
import pandas as pd

from tools import curves

PATH = Path("seeds/reference/model_schedules.csv")

OPEN_AGE = 110
LAST_AGE_LIVED = 130
TOTAL_FERTILITY = 2.0


def model_schedules() -> pd.DataFrame:
    """One row for each sex and single age, the last age being open."""
    ages = np.arange(OPEN_AGE + 1.0)
    fertility = TOTAL_FERTILITY * curves.gamma_fertility(ages, mean_age=29, shape=9)
    tables = []
    for sex, law in curves.MORTALITY.items():
        lived = curves.person_years(law.odds(np.arange(LAST_AGE_LIVED + 1.0)))
        columns = {
            "sex": sex,
            "age": ages.astype(int),
            "person_years": np.append(lived[:OPEN_AGE], lived[OPEN_AGE:].sum()),
            "fertility_rate": fertility if sex == "female" else 0.0,
            "migration_rate": curves.rogers_castro(ages),
            "mortality_change": curves.mortality_change(ages),
        }
        tables.append(pd.DataFrame(columns))
    return pd.concat(tables, ignore_index=True)


def write(path: Path) -> None:
    model_schedules().to_csv(path, index=False, float_format="%.9g", lineterminator="\n")


if __name__ == "__main__":
    write(PATH)
