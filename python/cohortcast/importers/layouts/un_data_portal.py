"""The CSV of the UN Population Division's data portal: a row a value, of any of its indicators."""

import re
from collections.abc import Iterator

import pandas as pd

from cohortcast.importers.cubes.countries import country
from cohortcast.importers.cubes.crosstab import figures
from cohortcast.importers.cubes.cube import Cube, Dimension, Role
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.extract import Extract
from cohortcast.importers.source import Options, Source, integers
from cohortcast.study.notes import some

_COLUMNS = ("IndicatorName", "LocationId", "Location", "Time", "Variant", "Sex", "Age", "Value")
_CENTRAL = ("Median", "Medium", "Estimates", "Medium-fertility")
# Regions have numbers from here on, and letters that may be a country's.
_FIRST_REGION = 900


def recognises(source: Source) -> bool:
    return source.has(*_COLUMNS)


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    extract = Extract(source.name, "UN data portal")
    if table["Variant"].isin(_CENTRAL).any():
        if others := sorted(set(table["Variant"]) - set(_CENTRAL)):
            extract.notes.append(f"only the median variant is taken, and not {some(others)}")
        table = table[table["Variant"].isin(_CENTRAL)].assign(Variant="Total")
    is_country = integers(table["LocationId"]) < _FIRST_REGION
    letters = table["Iso2"] if source.has("Iso2") else table["LocationId"]
    codes = {text: nation.code for text in letters.unique() if (nation := country(text))}
    table["area"] = letters.map(codes).astype(object).where(is_country).fillna(table["LocationId"])
    if not is_country.all() and table["area"].nunique() > 1:
        extract.notes.append("its regions and countries are put side by side, and may overlap; do not add them up")
    return read_cubes(extract, _cubes(table), options)


def _cubes(table: pd.DataFrame) -> Iterator[Cube]:
    """Estimates and projections are read apart."""
    is_projected = table.get("EstimateMethod", table["Variant"]) == "Projection"
    for is_projection, rows in table.groupby(is_projected):
        names = dict(zip(rows["area"], rows["Location"], strict=True))
        # The indicators of one count by single ages, by groups and in total are one measure.
        subjects = [re.sub(r"^total |^live | by .*", "", name.lower()) for name in rows["IndicatorName"]]
        dimensions = [
            Dimension("indicator", subjects, Role.MEASURE),
            Dimension("Location", rows["area"].tolist(), Role.AREA, names, parents={}),
            Dimension("Time", rows["Time"].tolist(), Role.TIME),
            Dimension("Sex", rows["Sex"].tolist(), Role.SEX),
            Dimension("Age", rows["Age"].replace("Not applicable", "Total").tolist(), Role.AGE),
            *(
                Dimension(name, rows[name].replace("Not applicable", "Total").tolist())
                for name in ("Variant", "Category")
                if name in rows
            ),
        ]
        vintage = int(integers(rows["SourceYear"]).max()) if "SourceYear" in rows else 0
        values = figures(rows["Value"], ".", ("",)).round(3)
        yield Cube(values, dimensions, day="1 July", is_projection=bool(is_projection), vintage=vintage)
