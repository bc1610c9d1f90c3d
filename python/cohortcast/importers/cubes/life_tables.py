"""Turn one area's cube of death rates into life tables."""

import pandas as pd

from cohortcast.importers.cubes.cube import Cube, Role
from cohortcast.importers.cubes.days import time_named
from cohortcast.importers.cubes.roles import sexes_of
from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.labels import age_labels, bounds
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, require, require_unique

# From this age on, the built-in life table can continue one that has nobody left to observe.
_OLD = 85
_HIGHEST_RATE = 10


def add_life_tables(extract: Extract, cube: Cube, years_lived: "pd.Series[float] | None" = None) -> Extract:
    time, sex, age = map(cube.having, (Role.TIME, Role.SEX, Role.AGE))
    if not (time and sex and age and cube.place):
        raise ImportRefusedError("has death rates that are not by year, sex and age")
    cells = pd.DataFrame({"year": time.keys, "sex": sex.keys, "age": age.keys}, index=cube.values.index, dtype=object)
    times = {label: each for label in time.categories if (each := time_named(label))}
    require(cells["year"].isin(times), cells["year"], "is not a year")
    if any(each.last_year for each in times.values()):
        extract.notes.append("a table of several years is dated at their middle")
    rows = pd.DataFrame(
        {
            "area": cube.place.code,
            "year": cells["year"].map({key: (t.year + (t.last_year or t.year)) // 2 for key, t in times.items()}),
            "sex": cells["sex"].map(sexes_of(sex)),
            "age": age_labels(cells["age"]),
        }
    )
    require_unique(rows)
    rows["death_rate"] = cube.values.to_numpy()
    if years_lived is not None:
        rows["years_lived_by_dying"] = years_lived.to_numpy()
    if (is_unfit := (rows["death_rate"] < 0) | (rows["death_rate"] > _HIGHEST_RATE)).any():
        raise ImportRefusedError(f"row {is_unfit.idxmax()}: a death rate is not between 0 and {_HIGHEST_RATE}")
    if set(rows["sex"]) > {""}:
        extract.notes.append("the rates of both sexes together are left out, as each has its own")
        rows = rows[rows["sex"] != ""]
    elif set(rows["sex"]) == {""}:
        extract.notes.append("it does not tell the sexes apart, so both get the same mortality; take their own tables")

    tables = [_known(extract, table) for _, table in rows.groupby(["year", "sex"])]
    if all(table.empty for table in tables):
        raise ImportRefusedError(f"has no year with a death rate at every age up to {_OLD}")
    extract.parts.append(Part("life_tables", pd.concat(tables, ignore_index=True).assign(is_projected="no"), (1, 0)))
    return extract


def _known(extract: Extract, table: pd.DataFrame) -> pd.DataFrame:
    """Return the ages before the first whose rate is unknown."""
    firsts, lasts = zip(*map(bounds, table["age"]), strict=True)
    if list(firsts) != [0, *(last + 1 for last in lasts[:-1])] or not table["age"].iloc[-1].endswith("+"):
        raise ImportRefusedError(f"near row {table.index[0]}: a year lacks some ages; {CUT_OFF}")
    if not (is_unknown := table["death_rate"].isna().to_numpy()).any():
        return table
    end, area = int(is_unknown.argmax()), table["area"].iloc[0]
    if firsts[end] < _OLD:
        extract.remark(f"life tables left out, as a rate below age {_OLD} is unknown", [area])
        return table.iloc[:0]
    extract.remark("life tables that end at their first unknown rate, and are continued by the built-in one", [area])
    return table.iloc[:end]
