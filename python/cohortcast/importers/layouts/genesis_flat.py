"""The flat CSV of GENESIS: until 2024 with German headers and a column a measure, and since with a row a value."""

import re

from cohortcast.importers.cubes.crosstab import stacked, unfolded
from cohortcast.importers.cubes.cube import Cube, Dimension, Role
from cohortcast.importers.cubes.germany import GERMANY, genesis_figures, german_areas
from cohortcast.importers.cubes.measures import is_projection
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.extract import Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source

_OLD = {
    "Statistik_Label": "statistics_label",
    "Zeit": "time",
    "Merkmal_Code": "variable_code",
    "Merkmal_Label": "variable_label",
    "Auspraegung_Code": "variable_attribute_code",
    "Auspraegung_Label": "variable_attribute_label",
}
_PARTS = ("code", "label", "attribute_code", "attribute_label")
_AREAS = re.compile(r"DINSG|DLAND|REGBEZ|KREISE|GEMEIN|GEO[A-Z]{2}\d")
_MEASURE = re.compile(r"\w+?__(\w.*)__(?!q$)(.+)")


def recognises(source: Source) -> bool:
    return source.has("Statistik_Label", "Zeit") or source.has("statistics_label", "time", "value", "value_unit")


def read(source: Source, options: Options) -> Extract:
    table = source.table().rename(columns=_new_name)
    variables = []
    for prefix in [name.removesuffix("code") for name in table.columns if re.fullmatch(r"\d+_variable_code", name)]:
        if not {prefix + part for part in _PARTS} <= set(table.columns):
            raise ImportRefusedError(f"lacks some columns of the variable {prefix[0]}; {CUT_OFF}")
        codes, names, keys, labels = (table[prefix + part].tolist() for part in _PARTS)
        is_area = _AREAS.fullmatch(codes[0])
        variables.append(german_areas(labels, keys) if is_area else Dimension(names[0], labels))
    down = [Dimension("time", table["time"].tolist(), Role.TIME), *variables]

    if "value_variable_label" in table and "value" in table:
        cells, dimensions = table["value"], down
        measures, units = table["value_variable_label"].tolist(), table["value_unit"].tolist()
    elif found := [match for name in table.columns if (match := _MEASURE.fullmatch(name))]:
        cells, dimensions = stacked(table[[match[0] for match in found]]), unfolded(down, [], len(table), len(found))
        measures, units = ([match[part].replace("_", " ") for match in found] * len(table) for part in (1, 2))
    else:
        raise ImportRefusedError(f"has no column of values; {CUT_OFF}")
    measures = [measure.replace("Bevoelk", "Bevölk").replace("faelle", "fälle") for measure in measures]
    dimensions += [Dimension("measure", measures, Role.MEASURE), Dimension("unit", units, Role.UNIT)]
    statistic = table["statistics_label"].iloc[0]
    is_english = cells.str.fullmatch(r"\d+\.\d\d?").any() or "number" in units
    values = genesis_figures(cells, is_german=not is_english)
    cube = Cube(values, dimensions, statistic, place=GERMANY, is_projection=is_projection(statistic))
    return read_cubes(Extract(source.name, f"GENESIS flat file, {statistic[:80]}"), [cube], options)


def _new_name(column: str) -> str:
    number, name = re.sub(r"\D.*", "", column), column.lstrip("0123456789").removeprefix("_")
    return f"{number}_{_OLD[name]}".removeprefix("_") if name in _OLD else column
