"""Find the property that says which area each shape is."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import pandas as pd
import shapely

from cohortcast.study.boundaries.layers import Layer
from cohortcast.study.boundaries.projection import in_degrees
from cohortcast.study.boundaries.tree import Tree
from cohortcast.study.formats import UnreadableError
from cohortcast.study.notes import Note, counted, quoted
from cohortcast.study.parse import ParsedTable
from cohortcast.study.repairs.codes import Index
from cohortcast.study.tables import SPECS
from cohortcast.study.words import fold

# As in 0500000US55001 and geoId/55001.
_PREFIX = re.compile(r"^(\d\w{6}US|[A-Za-z]+[-_/:]?(?=\d+$))")
_KIND_OF_PLACE = re.compile(r" (county|parish|borough|census area|municipality|municipio|city|town|township|village)$")
_ROW_NUMBER = re.compile(r"(ogc_)?fid|objectid(_\d+)?|oid|gid|cartodb_id", re.IGNORECASE)
_SHOWN = 10


@dataclass(frozen=True)
class _Reading:
    """One way to tell a layer's areas."""

    layer: Layer
    key: str
    values: list[str]
    areas: dict[int, str]
    """The area of each feature that has one."""
    by_name: bool = False

    @property
    def counts_rows(self) -> bool:
        """Row numbers match codes such as 1, 2 and 3 by chance."""
        runs = [[str(start + at) for at in range(len(self.values))] for start in (0, 1)]
        return bool(_ROW_NUMBER.fullmatch(self.key)) or self.values in runs

    def merit(self, named: dict[int, str]) -> float:
        """The areas found, less those whose names say otherwise. Codes go before names, and names before rows."""
        found = {area for at, area in self.areas.items() if named.get(at, area) == area}
        return len(found) * (0.4 if self.counts_rows else 0.5 if self.by_name else 1)


def match(file: str, layers: list[Layer], tree: Tree, notes: list[Note]) -> dict[str, shapely.Geometry]:
    """Return the shape of each area that the file has, in degrees, or raise UnreadableError."""
    best = [reading for layer in layers if (reading := _best_reading(file, layer, tree, notes))]
    if not best:
        first = [f"{key}: {values[0]}" for key, values in layers[0].properties.items() if values[0]]
        raise UnreadableError(
            f"has no property with the codes or names of the areas, such as {quoted(tree.lowest[:2])}; add one. "
            f"Its first shape has {quoted(first, _SHOWN) or 'no properties'}"
        )
    shapes: dict[str, shapely.Geometry] = {}
    idle = [layer.name for layer in layers]
    for reading in sorted(best, key=lambda reading: -reading.merit({})):
        wanted = {at: area for at, area in reading.areas.items() if area not in shapes}
        if not wanted or (shapes and reading.counts_rows):
            continue
        parts = defaultdict(list)
        given = in_degrees(reading.layer.shapes[list(wanted)], reading.layer.projection)
        for area, part in zip(wanted.values(), given, strict=True):
            if not part.is_empty:
                parts[area].append(part)
        shapes |= {area: each[0] if len(each) == 1 else shapely.union_all(each) for area, each in parts.items()}
        idle.remove(reading.layer.name)
        notes += _describe(file if len(layers) == 1 else f"{file}, layer {reading.layer.name!r}", reading, len(parts))
    if idle:
        notes.append(Note("info", "shapes_unused", f"{file}: these layers add no area to the map: {quoted(idle)}."))
    return shapes


def _describe(place: str, reading: _Reading, count: int) -> Iterator[Note]:
    found = f"{place}: {counted(count, 'area')} found by the {'names' if reading.by_name else 'codes'} in"
    yield Note("info", "shapes_matched", f"{found} {reading.key!r}.")
    names = next((values for key, values in reading.layer.properties.items() if "name" in key.lower()), reading.values)
    spare = [
        f"{name} ({value})" if name and value and name != value else name or value or f"shape {at + 1}"
        for at, (value, name) in enumerate(zip(reading.values, names, strict=True))
        if at not in reading.areas
    ]
    if spare:
        message = f"{place}: no projected area was found for {counted(len(spare), 'shape')}: {quoted(spare, _SHOWN)}."
        yield Note("info", "shapes_unused", message)


def _best_reading(file: str, layer: Layer, tree: Tree, notes: list[Note]) -> _Reading | None:
    by_name = [reading for reading in _by_names(layer, tree) if _is_plausible(reading, tree)]
    named = max((reading.areas for reading in by_name), key=len, default={})
    readings = [*(reading for reading in _by_codes(layer, tree) if _is_plausible(reading, tree)), *by_name]
    if not readings:
        return None
    best = max(readings, key=lambda reading: reading.merit(named))
    rivals = [
        reading.key
        for reading in readings
        if reading.merit(named) == best.merit(named) and not reading.by_name and reading.areas != best.areas
    ]
    if rivals:
        doubt = f"{rivals[0]!r} fits as well, and gives other shapes; delete the property that is not the area's code"
    elif best.counts_rows and not named and len(best.values) > 1:
        doubt = "it may only number the rows; check the map, or add the areas' names to the shapes"
    else:
        return best
    notes.append(Note("warning", "shapes_in_doubt", f"{file}: {best.key!r} is read as the area's code, but {doubt}."))
    return best


def _is_plausible(reading: _Reading, tree: Tree) -> bool:
    """More than chance: it finds an area for half of the shapes, or a shape for half of the areas of a level."""
    found = set(reading.areas.values())
    levels = [tree.lowest, *(level for level in tree.levels if len(level) > 1)] if found else []
    return 2 * len(reading.areas) >= len(reading.values) or any(
        2 * len(found.intersection(level)) >= len(level) for level in levels
    )


def _by_codes(layer: Layer, tree: Tree) -> Iterator[_Reading]:
    area_of = {area: area for area in tree.names} | tree.successors
    index = Index(ParsedTable(SPECS["areas"], "", pd.DataFrame({"area": list(area_of)}, dtype=object)))
    for key, values in _code_columns(layer):
        given = set(values)
        bare = {value: _PREFIX.sub("", value) for value in given - area_of.keys()}
        exact = {value: value for value in given & area_of.keys()}
        exact |= {value: code for value, code in bare.items() if code in area_of and code not in given}
        # County 001 is not state 01, where the file has both.
        taken = set(exact.values())
        near = {value: code for value, code in index.matches(bare.values()).items() if code not in taken}
        codes = {value: near[code] for value, code in bare.items() if code in near} | exact
        yield _Reading(layer, key, values, {at: area_of[codes[v]] for at, v in enumerate(values) if v in codes})


def _code_columns(layer: Layer) -> Iterator[tuple[str, list[str]]]:
    """Each property, and then neighbours joined, as a state's and a county's digits make the county's code."""
    yield from layer.properties.items()
    keys = [key for key, values in layer.properties.items() if _is_part_of_code(values)]
    for length in (2, 3):
        for run in (keys[at : at + length] for at in range(len(keys) - length + 1)):
            columns = [layer.properties[key] for key in run]
            yield " + ".join(run), ["".join(parts) for parts in zip(*columns, strict=True)]


def _is_part_of_code(values: list[str]) -> bool:
    return all(value.isdigit() and len(value) == len(values[0]) for value in values)


def _by_names(layer: Layer, tree: Tree) -> Iterator[_Reading]:
    spellings: tuple[Callable[[str], str], ...] = (fold, lambda name: _KIND_OF_PLACE.sub("", fold(name)))
    # A name that a parent shares with its child is the child's, from which the parent is drawn.
    names = {
        area: name
        for area, name in tree.names.items()
        if name != area and all(tree.names[child] != name for child in tree.children[area])
    }
    for spell in spellings:
        uses = Counter(map(spell, names.values()))
        area_of = {spell(name): area for area, name in names.items() if uses[spell(name)] == 1}
        for key, values in layer.properties.items():
            if all(value.isdigit() for value in values):
                continue
            spelled = list(map(spell, values))
            repeats = Counter(spelled)
            # In a file that covers more than the study, a repeated name is another place and not another island.
            is_wider = not repeats.keys() <= uses.keys()
            known = {name for name in repeats.keys() & area_of.keys() if repeats[name] == 1 or not is_wider}
            areas = {at: area_of[name] for at, name in enumerate(spelled) if name in known}
            yield _Reading(layer, key, values, areas, by_name=True)
