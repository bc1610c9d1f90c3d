"""Thin the areas' shapes until they fit the page, and pack them for `page/scripts/shapes.js`."""

from collections import defaultdict

import duckdb
import numpy as np
import shapely

from cohortcast.results.report.packing import Packer

# The shapes' share of the page's room, and the fewest points that are worth keeping of one.
_NUMBERS_A_POINT = 25
_NUMBERS_A_SHAPE = 60
# A degree is this many steps of about a metre.
_STEPS = 100_000
# How far an outline may move, as a share of the side of a square of its area.
_TOLERANCES = (0.001, 0.002, 0.004, 0.008, 0.016, 0.032, 0.064)

_SHAPED = """
create or replace temp table shaped as
select area, area_id, depth from shown_areas semi join area_shapes using (area) where area_id < {most}
"""
_SHAPES = "select area_id, depth, geojson from shaped inner join area_shapes using (area) order by area_id"


def pack_shapes(results: duckdb.DuckDBPyConnection, packer: Packer, numbers: int) -> dict[int, int]:
    """Add a block for each depth of area, and return their numbers. The areas are left in the table `shaped`."""
    results.execute(_SHAPED.format(most=numbers // _NUMBERS_A_SHAPE))
    rows = results.execute(_SHAPES).fetchall()
    shapes = np.array([_unwrapped(shapely.from_geojson(text)) for _, _, text in rows], dtype=object)
    sides = np.sqrt(shapely.area(shapes))
    for tolerance in _TOLERANCES:
        shapes = shapely.simplify(shapes, tolerance * sides)
        if shapely.get_num_coordinates(shapes).sum() <= numbers // _NUMBERS_A_POINT:
            break
    by_depth = defaultdict(list)
    for (area_id, depth, _), shape, side in zip(rows, shapes, sides, strict=True):
        if rings := _rings(shape, (tolerance * side) ** 2):
            by_depth[depth].append([area_id, rings])
    return {depth: packer.add_json(layer) for depth, layer in by_depth.items()}


def _unwrapped(shape: shapely.Geometry) -> shapely.Geometry:
    """Let the longitudes of a shape that lies on both sides of the antimeridian run on past 180."""
    if _width(shape) > 180:
        moved = shapely.transform(shape, lambda points: np.where((points < 0) & [True, False], points + 360, points))
        if _width(moved) < _width(shape):
            return moved
    return shape


def _width(shape: shapely.Geometry) -> float:
    west, _, east, _ = shapely.bounds(shape)
    return float(east - west)


def _rings(shape: shapely.Geometry, speck: float) -> list[list[int]]:
    """Return each ring as steps east and north from one point to the next. The largest is first, and specks go."""
    rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(shape)))
    sizes = np.asarray(shapely.area(shapely.polygons(rings)))
    return [
        np.diff(np.rint(shapely.get_coordinates(rings[i]) * _STEPS).astype(int), axis=0, prepend=0).ravel().tolist()
        for i in np.argsort(-sizes)
        if sizes[i] >= speck
    ]
