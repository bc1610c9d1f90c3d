"""JSON-stat: a dataset or a collection of version 2, or a bundle of version 1. A row is the place of a value."""

import json
import math
import re
from dataclasses import replace
from typing import Any

import pandas as pd

from cohortcast.importers.cubes.crosstab import DOTS, figures
from cohortcast.importers.cubes.cube import MOST_CELLS, Cube, Dimension, Role, crossed
from cohortcast.importers.cubes.publishers import published_by
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.cubes.roles import is_of_others
from cohortcast.importers.europe.datasets import dataset_named, extract_dataset
from cohortcast.importers.extract import Extract
from cohortcast.importers.refusal import ImportRefusedError, UnknownLayoutError
from cohortcast.importers.source import CUT_OFF, Options, Source

Json = dict[str, Any]

_ROLES = {"time": Role.TIME, "geo": Role.AREA, "metric": Role.MEASURE}
_MULTIPLIERS = {0: "", 3: "thousands", 6: "millions"}


def recognises(source: Source) -> bool:
    return bool(re.match(r'\s*(\[\s*)?\{\s*"', source.text))


def read(source: Source, options: Options) -> Extract:
    try:
        document = json.loads(source.text)
    except json.JSONDecodeError as error:
        raise ImportRefusedError(f"row {error.lineno}: is not valid JSON ({error.msg}); {CUT_OFF}") from None
    except (RecursionError, ValueError):
        raise ImportRefusedError(f"is not valid JSON; {CUT_OFF}") from None
    try:
        dataset = _dataset(document)
        variables = _variables(dataset)
        size = math.prod(len(each.keys) for each in variables)
        if size > MOST_CELLS:
            raise ImportRefusedError(f"has {size:,} cells, over the limit of {MOST_CELLS:,}; download fewer")
        texts, flags = _spread(dataset["value"], size), _spread(dataset.get("status") or {}, size, is_status=True)
        dimensions = crossed(list(variables), len(texts))
        units = _units(dataset, dimensions)
        title, agency = (str(dataset.get(key) or "") for key in ("label", "source"))
        extension = dataset.get("extension") or {}
        table = str(extension.get("id") or extension.get("matrix") or extension.get("px", {}).get("matrix") or "")
        agency = agency or str(extension.get("copyright", {}).get("name") or "")
        ids = _frame(dataset)["id"]
    except (KeyError, TypeError, AttributeError, IndexError, ValueError) as error:
        raise ImportRefusedError(f"is not JSON-stat as specified, at {str(error)[:80]}; {CUT_OFF}") from None

    cells = pd.Series(texts, index=range(1, size + 1), name="value", dtype=object)
    if agency == "ESTAT":
        columns = {name: each.keys for name, each in zip(ids, dimensions, strict=True)}
        coded = pd.DataFrame(columns, index=cells.index, dtype=object).assign(value=cells)
        coded["flags"] = [flag.replace("|", "@").strip(":") for flag in flags]
        if "geo" in coded:
            coded["name"] = coded["geo"].map(dimensions[ids.index("geo")].labels).fillna("")
        return extract_dataset(source.name, dataset_named(table or source.name), coded, options)

    extract = Extract(source.name, f"JSON-stat of {agency[:60] or 'no source'}")
    cells = cells.mask((cells == "") & (pd.Series(flags, index=cells.index) == "-"), "-")
    if marks := sorted({flag for flag, text in zip(flags, texts, strict=True) if flag and text}):
        extract.notes.append(f"values with the status {', '.join(marks)[:80]} are taken as they are")
    cube = Cube(figures(cells, ".", DOTS, nothing=("-",)), [*dimensions, *units], title)
    return read_cubes(extract, [published_by(cube, agency, table, extract.notes)], options)


def _dataset(document: Json) -> Json:
    members = (
        [document, *document.values(), *document.get("link", {}).get("item", [])] if isinstance(document, dict) else []
    )
    datasets = [each for each in members if isinstance(each, dict) and {"dimension", "value"} <= each.keys()]
    if not datasets:
        raise UnknownLayoutError("is JSON, but holds no dataset of JSON-stat; download it as JSON-stat, version 1 or 2")
    if len(datasets) > 1:
        raise ImportRefusedError(f"holds {len(datasets)} datasets; download each to a file of its own")
    return datasets[0]


def _frame(dataset: Json) -> Json:
    """Version 1 has the ids, sizes and roles among the dimensions."""
    frame: Json = dataset if "id" in dataset and "size" in dataset else dataset["dimension"]
    return frame


def _variables(dataset: Json) -> list[Dimension]:
    frame = _frame(dataset)
    variables: list[Dimension] = []
    roles = {name: _ROLES.get(role) for role, names in (frame.get("role") or {}).items() for name in names or ()}
    for name, size in zip(frame["id"], frame["size"], strict=True):
        dimension = dataset["dimension"][name]
        category, extension = dimension["category"], dimension.get("extension") or {}
        labels = {key: str(label) for key, label in (category.get("label") or {}).items()}
        index = category.get("index") or list(labels)
        keys = list(map(str, sorted(index, key=index.__getitem__) if isinstance(index, dict) else index))
        if len(set(keys)) != size or len(keys) != size:
            raise ImportRefusedError(f"its dimension {name!r} has {len(keys)} categories, and not {size}; {CUT_OFF}")
        label, role = str(dimension.get("label") or name), roles.get(name)
        if (role is Role.AREA and is_of_others(label)) or any(each.role is role for each in variables):
            role = None
        parents = {str(child): parent for parent, some in (category.get("child") or {}).items() for child in some}
        variable = Dimension(
            label, keys, role, labels, str(extension.get("eliminationValueCode")), parents=parents or None
        )
        asides = {key: str(text) for key, text in (extension.get("refperiod") or {}).items()}
        variables.append(replace(variable, is_additive=extension.get("elimination") is True, asides=asides))
    return variables


def _spread(given: Json | list[Any] | str, size: int, *, is_status: bool = False) -> list[str]:
    """Return a text for each cell. An object has only some, and one status may stand for all."""
    if isinstance(given, dict):
        if not all(0 <= int(place) < size for place in given):
            raise ImportRefusedError(f"has values beyond the {size:,} cells of its dimensions; {CUT_OFF}")
        given = [given.get(str(place)) for place in range(size)]
    elif isinstance(given, str):
        given = [given]
    if is_status and len(given) != size:
        (only,) = given
        given = [only] * size
    return ["" if cell is None else str(cell) for cell in given]


def _units(dataset: Json, dimensions: list[Dimension]) -> list[Dimension]:
    for name, dimension in zip(_frame(dataset)["id"], dimensions, strict=True):
        if units := dataset["dimension"][name]["category"].get("unit"):
            texts = {key: _unit(unit) for key, unit in units.items()}
            return [Dimension("unit", [texts.get(key, "") for key in dimension.keys], Role.UNIT)]
    return []


def _unit(unit: Json) -> str:
    text = str(unit.get("label") or unit.get("base") or unit.get("symbol") or "")
    if (power := unit.get("multiplier") or 0) not in _MULTIPLIERS:
        return f"{text} per 10^{power}"
    return f"{text} ({_MULTIPLIERS[power]})" if power else text
