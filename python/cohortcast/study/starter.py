"""The small study that `init` writes: two counties of the example, in the five tables that most users have."""

from pathlib import Path

import pandas as pd

from cohortcast.study.project import project_dir
from cohortcast.study.tables import SPECS
from cohortcast.study.write import write_csv_files, write_workbook

WORKBOOK_NAME = "study.xlsx"

_STATE, _COUNTIES = "03", ["03003", "03015"]
_FIRST_CENSUS, _LAUNCH = 2010, 2020
_WHAT_IFS = ("assumptions", "age_bands", "housing", "employment")
_SETTINGS = {"launch_year": _LAUNCH, "horizon_year": 2050, "reference_month": 4}


def write_starter(folder: Path, *, as_workbook: bool) -> list[Path]:
    """Return the files written, or raise FileExistsError if the folder holds anything already."""
    if folder.is_dir() and any(not path.name.startswith(".") for path in folder.iterdir()):
        raise FileExistsError(None, "it is not empty")
    if not as_workbook:
        return write_csv_files(_tables(), folder)
    write_workbook(_tables() | _empty_tables(), folder / WORKBOOK_NAME, is_guided=True)
    return [folder / WORKBOOK_NAME]


def _tables() -> dict[str, pd.DataFrame]:
    areas = _example("areas").query("area == @_STATE or area in @_COUNTIES")
    return {
        "settings": pd.DataFrame({"scenario": None, "setting": list(_SETTINGS), "value": map(str, _SETTINGS.values())}),
        "areas": areas[["area", "name"]].assign(parent=areas["parent"].where(areas["area"] != _STATE)),
        "population": _counts("population", ["area", "year", "sex", "age"]),
        "births": _counts("births", ["area", "year"]),
        "deaths": _counts("deaths", ["area", "year"]),
    }


def _empty_tables() -> dict[str, pd.DataFrame]:
    """The columns that most rows leave blank come last."""
    tables = {}
    for name in _WHAT_IFS:
        rare = (*SPECS[name].breakdowns, "to_subgroup")
        tables[name] = pd.DataFrame(columns=sorted(SPECS[name].column_names, key=rare.__contains__))
    return tables


def _counts(name: str, keys: list[str]) -> pd.DataFrame:
    rows = _example(name).dropna(subset=keys).astype({"year": int, name: float})
    rows = rows[rows["area"].isin(_COUNTIES) & rows["year"].between(_FIRST_CENSUS, _LAUNCH)]
    return rows.groupby(keys, sort=False)[[name]].sum().reset_index()


def _example(name: str) -> pd.DataFrame:
    return pd.read_csv(project_dir() / "seeds" / "example" / f"{name}.csv", dtype=str)
