"""Make neighbours share their borders, draw parents from their children, and write the shapes as text."""

import json
from contextlib import suppress
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError

from cohortcast.study.boundaries.outline import one_ring
from cohortcast.study.boundaries.projection import Shapes, surface
from cohortcast.study.boundaries.tree import Tree
from cohortcast.study.formats import UnreadableError
from cohortcast.study.notes import Note, counted, quoted

# A millionth of a degree is a tenth of a metre.
_DECIMALS = 6
# The widest gap that is a sliver, as a share of the width of a typical area.
_SLIVER = 0.02
# The most detail that may be lost, as a share of the width of a small area.
_COARSEST = 0.1
_POINTS, _POINTS_PER_AREA = 250_000, 40


def draw(file: str, given: dict[str, shapely.Geometry], tree: Tree, notes: list[Note]) -> dict[str, shapely.Geometry]:
    """Return the shapes of all levels. A parent keeps a shape of its own only where its children leave a part out."""
    upwards = [area for level in reversed(tree.levels) for area in level]
    covered: set[str] = set()
    begun: set[str] = set()
    tiles, whole = [], {}
    for area in upwards:
        children = tree.children[area]
        is_divided = not begun.isdisjoint(children)
        if area in given and not is_divided:
            tiles.append(area)
        elif area in given and not covered.issuperset(children):
            whole[area] = given[area]
        if area in given or is_divided:
            begun.add(area)
        if area in given or (children and covered.issuperset(children)):
            covered.add(area)
    if not tiles:
        raise UnreadableError("has no polygon for any of the areas; check it in a GIS, and save it again")

    try:
        fitted = _fitted(file, np.array([given[area] for area in tiles], dtype=object), notes)
        drawn = dict(zip([*tiles, *whole], _rounded(np.array([*fitted, *whole.values()], dtype=object)), strict=True))
        drawn = {area: shape for area, shape in drawn.items() if not shape.is_empty}
        for area in upwards:
            if area not in drawn and (parts := [drawn[child] for child in tree.children[area] if child in drawn]):
                drawn[area] = _joined(parts)
    except ShapelyError as error:
        raise UnreadableError(f"has shapes that cannot be mended ({error}); fix its geometries in a GIS") from error

    if missing := [tree.label(area) for area in tree.lowest if area not in drawn]:
        message = (
            f"{file} has no shape for {counted(len(missing), 'area')}, which maps leave out: {quoted(missing, 20)}. "
            "Add the shapes, or correct their codes."
        )
        notes.append(Note("warning", "shapes_missing", message))
    return drawn


def as_text(shape: shapely.Geometry) -> dict[str, str]:
    """Outer rings run anticlockwise, as RFC 7946 asks, and the same shape always gives the same text."""
    parts = shapely.get_parts(shapely.orient_polygons(shapely.normalize(shape)))
    whole: Any = parts[0] if len(parts) == 1 else shapely.multipolygons(parts)
    polygons = [
        [shapely.get_coordinates(ring).round(_DECIMALS).tolist() for ring in shapely.get_rings(part)] for part in parts
    ]
    rings = [[(x, y) for x, y in ring] for polygon in polygons for ring in polygon]
    geometry = {"type": whole.geom_type, "coordinates": polygons[0] if len(parts) == 1 else polygons}
    return {
        "geojson": json.dumps(geometry, separators=(",", ":")),
        "wkt": shapely.to_wkt(whole, rounding_precision=_DECIMALS),
        "outline": json.dumps(one_ring(rings), separators=(",", ":")),
    }


def _fitted(file: str, given: Shapes, notes: list[Note]) -> Shapes:
    """Close slivers, give an overlap to the smaller area, and thin out the points of a very detailed file."""
    sizes = shapely.area(given)
    small, typical = np.sqrt(np.quantile(sizes, [0.1, 0.5])).tolist()
    shapes = given
    if not shapely.coverage_is_valid(given, gap_width=_SLIVER * typical):
        shapes = shapely.coverage_clean(given, gap_width=_SLIVER * typical, merge_strategy="min_area")
    # An area that others hide altogether is still worth a shape.
    is_hidden = shapely.area(shapes) < 0.01 * sizes

    points = kept = int(shapely.get_num_coordinates(shapes).sum())
    tolerance = _COARSEST * small / 4**4
    while kept > max(_POINTS, _POINTS_PER_AREA * len(shapes)) and tolerance <= _COARSEST * small:
        shapes = shapely.coverage_simplify(shapes, tolerance)
        kept, tolerance = int(shapely.get_num_coordinates(shapes).sum()), 2 * tolerance
    if kept < points:
        message = f"{file}: the borders were simplified from {points:,} points to {kept:,}."
        notes.append(Note("info", "shapes_simplified", message))
    return np.where(is_hidden, given, shapes)


def _rounded(shapes: Shapes) -> Shapes:
    valid = np.array([surface(shape) for shape in shapes], dtype=object)
    return shapely.set_precision(valid, 10.0**-_DECIMALS)


def _joined(parts: list[shapely.Geometry]) -> shapely.Geometry:
    # The quick way holds only where the borders match point for point.
    with suppress(ShapelyError):
        if (joined := shapely.coverage_union_all(parts)).is_valid:
            return joined
    return shapely.union_all(parts, grid_size=10.0**-_DECIMALS)
