"""Read a study's boundary file into a shape for each area. No fault in it refuses the study."""

from pathlib import Path

import pandas as pd

from cohortcast.study.formats import UnreadableError
from cohortcast.study.notes import Note
from cohortcast.study.parse import ParsedTable
from cohortcast.study.sources import Source
from cohortcast.study.spec import Column, Table

READING_SHAPES = Table("reading_shapes", (Column("area"), Column("geojson"), Column("wkt"), Column("outline")))
NO_SHAPES = ParsedTable(READING_SHAPES, "")

# In the order of preference.
_NAMES = [f"boundaries.{ending}" for ending in ("geojson", "gpkg", "zip", "shp.zip", "json")]
_MAP_ENDINGS = (".geojson", ".gpkg", ".shp", ".topojson", ".kml", ".kmz", ".gml", ".fgb")
_CURE = "boundaries.geojson, boundaries.gpkg, or boundaries.zip for a shapefile zipped with its other files"


def is_boundary_file(path: Path) -> bool:
    return path.name.lower() in _NAMES


def find_boundaries(study: Path, notes: list[Note]) -> Source | None:
    """Return the boundary file in a study's folder, or beside its workbook."""
    try:
        paths = sorted((study if study.is_dir() else study.parent).iterdir())
    except OSError:
        return None
    found = sorted(filter(is_boundary_file, paths), key=lambda path: _NAMES.index(path.name.lower()))
    for path in found[1:]:
        notes.append(Note("warning", "file_unused", f"{path.name} is not used, as {found[0].name} is. Keep one."))
    for path in paths if not found else ():
        is_meant = path.stem.lower() == "boundaries"
        if path.suffix.lower() in _MAP_ENDINGS and (is_meant or study.is_dir()) and not path.name.startswith("."):
            message = f"{path.name} is not used. For a map, save it as {_CURE}."
            notes.append(Note("warning" if is_meant else "info", "file_unused", message))
    return Source(found[0]) if found else None


def read_shapes(source: Source, tables: dict[str, ParsedTable], notes: list[Note]) -> ParsedTable:
    """Return a row for each area that can be drawn, and note what does not match."""
    # Only a study with boundaries waits for these.
    from cohortcast.study.boundaries.drawing import as_text, draw
    from cohortcast.study.boundaries.layers import read_layers
    from cohortcast.study.boundaries.matching import match
    from cohortcast.study.boundaries.tree import Tree

    tree = Tree.of(tables["areas"], tables["area_changes"])
    try:
        given = match(source.name, read_layers(source.path, notes), tree, notes)
        drawn = draw(source.name, given, tree, notes)
    except UnreadableError as error:
        notes.append(Note("warning", "file_unused", f"{source} is not used, so there is no map. It {error}."))
        return NO_SHAPES
    rows = [{"area": area, **as_text(shape)} for area, shape in sorted(drawn.items())]
    return ParsedTable(READING_SHAPES, source.name, pd.DataFrame(rows, dtype=object))
