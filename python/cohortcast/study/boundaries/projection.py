"""Turn shapes as they were given into valid polygons in longitude and latitude."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import numpy.typing as npt
import shapely
from shapely.affinity import translate

from cohortcast.study.formats import UnreadableError

Shapes = npt.NDArray[Any]

# WGS 84, and the datums of North America, Europe, Australia and New Zealand that lie within two metres of it.
_AS_WGS84 = re.compile(r"(.*CRS:?84|.*EPSG.*\D(4326|4269|4617|4258|4283|7844|4167))", re.IGNORECASE)
_SAVE_AGAIN = "open it in a GIS, and save it in WGS 84 (EPSG:4326)"


@contextmanager
def needs_extra(reason: str) -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        cure = "run pip install 'cohortcast[maps]', or save it as GeoJSON in WGS 84"
        raise UnreadableError(f"{reason}, which needs {error.name} to be read; {cure}") from error


def in_degrees(shapes: Shapes, projection: str | None) -> Shapes:
    """Return valid polygons in WGS 84, which are empty where a shape has no surface. Raises UnreadableError."""
    shapes = shapely.force_2d(shapes)
    if projection and not _AS_WGS84.fullmatch(projection):
        shapes = _unprojected(shapes, projection)
    points, owners = shapely.get_coordinates(shapes, return_index=True)
    is_finite = np.isfinite(points).all(axis=1)
    if not is_finite.any() or (np.abs(points[is_finite]) > [360.001, 90.001]).any():
        fault = "do not fit the projection that it names" if projection else "are not longitudes and latitudes"
        also = "" if projection else ", and it names no projection"
        raise UnreadableError(f"has coordinates that {fault}{also}; {_SAVE_AGAIN}")
    shapes[owners[~is_finite]] = None
    for at in np.unique(owners[is_finite & (np.abs(points[:, 0]) > 90)]):
        west, _, east, _ = shapely.bounds(shapes[at])
        if east > 180 or west < -180 or east - west > 180:
            shapes[at] = _cut_at_date_line(shapes[at])
    return np.array([surface(shape) for shape in shapes], dtype=object)


def surface(shape: shapely.Geometry | None) -> shapely.Geometry:
    """Return the valid polygons in a shape, without its lines and points."""
    if isinstance(shape, shapely.Polygon | shapely.MultiPolygon) and shape.is_valid:
        return shape
    mended = shapely.make_valid(_polygons(shape), method="structure", keep_collapsed=False)
    return shapely.union_all(mended) if len(mended) else shapely.Polygon()


def _polygons(shape: shapely.Geometry | None) -> Shapes:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return np.asarray(parts[shapely.get_dimensions(parts) == 2])


def _unprojected(shapes: Shapes, projection: str) -> Shapes:
    with needs_extra("is not in WGS 84"):
        from pyproj import Transformer
        from pyproj.exceptions import ProjError
    try:
        transformer = Transformer.from_crs(projection, "EPSG:4326", always_xy=True)
    except ProjError as error:
        raise UnreadableError(f"names an unknown projection, {projection[:60]!r}; {_SAVE_AGAIN}") from error
    return shapely.transform(shapes, lambda points: np.column_stack(transformer.transform(points[:, 0], points[:, 1])))


def _cut_at_date_line(shape: shapely.Geometry) -> shapely.Geometry:
    """A polygon that crosses 180° would be drawn the long way round the earth."""
    pieces = []
    for part in _polygons(shape):
        steps = np.abs(np.diff(shapely.get_coordinates(part.exterior)[:, 0]))
        # A step of the whole 360° runs along the edge of the map, as Antarctica's does.
        crosses = ((steps > 180) & (steps < 359.9999)).any()
        whole = surface(shapely.transform(part, lambda xy: xy + (xy < 0) * [360, 0]) if crosses else part)
        pieces += [shapely.box(-180, -90, 180, 90) & translate(whole, turn) for turn in (-360, 0, 360)]
    return shapely.GeometryCollection(pieces)
