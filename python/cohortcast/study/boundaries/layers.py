"""Read GeoJSON, a GeoPackage or a zip of shapefiles into layers of shapes and their properties."""

import json
import shutil
import tempfile
import warnings
import zipfile
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape

from cohortcast.study.boundaries.projection import Shapes, needs_extra
from cohortcast.study.formats import UnreadableError
from cohortcast.study.formats.encodings import read_text
from cohortcast.study.formats.unpacking import check_unpacked, reading
from cohortcast.study.notes import Note

# GDAL goes by a file's content, and some of its formats only point to other files or to servers.
_MARKS = {".gpkg": (b"SQLite format 3\0", "GeoPackage"), ".shp": (b"\0\0\x27\x0a", "shapefile")}
_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")
_JSON = (".geojson", ".json")


@dataclass(frozen=True)
class Layer:
    name: str
    shapes: Shapes
    """One for each feature, as given; None where it is missing or broken."""
    properties: dict[str, list[str]]
    """Each feature's value as text, which is empty where it has none."""
    projection: str | None


def read_layers(path: Path, notes: list[Note]) -> list[Layer]:
    """Return the layers that have polygons, or raise UnreadableError."""
    # zipfile raises RuntimeError for a password, and for a way of packing that it does not know.
    with reading(path, zipfile.BadZipFile, RuntimeError, UnicodeError), tempfile.TemporaryDirectory() as folder:
        ending = path.suffix.lower()
        if ending == ".zip":
            files = _unpack(path, Path(folder))
        elif ending == ".gpkg":
            # A copy, since SQLite writes beside the file that it opens.
            files = {path.stem: Path(shutil.copyfile(path, Path(folder) / "copy.gpkg"))}
        else:
            files = {path.stem: path}
        layers = [
            layer
            for name, file in files.items()
            for layer in ([_geojson(name, file, notes)] if file.suffix.lower() in _JSON else _by_gdal(name, file))
        ]
    if not (layers := [layer for layer in layers if (shapely.get_dimensions(layer.shapes) == 2).any()]):
        raise UnreadableError("holds no polygons; save the areas themselves, not their points or their borders")
    return layers


def _unpack(path: Path, folder: Path) -> dict[str, Path]:
    """Write the archive's boundary files under names of our own, and return them by theirs."""
    with zipfile.ZipFile(path) as archive:
        members = {PurePosixPath(member.filename.lower()): member for member in archive.infolist()}
        check_unpacked(sum(member.file_size for member in members.values()), path)
        files = {}
        for number, name in enumerate(members):
            if name.suffix not in (*_MARKS, ".geojson") or name.name.startswith("."):
                continue
            parts = [name.with_suffix(ending) for ending in _SHAPEFILE_PARTS if name.suffix == ".shp"]
            if lacking := [part.name for part in parts[:2] if part not in members]:
                raise UnreadableError(f"lacks {' and '.join(lacking)}; zip all the files of the shapefile together")
            for part in filter(members.__contains__, (name, *parts)):
                with archive.open(members[part]) as packed, (folder / f"{number}{part.suffix}").open("wb") as file:
                    shutil.copyfileobj(packed, file)
            files[str(name)] = folder / f"{number}{name.suffix}"
    if not files:
        raise UnreadableError("holds no shapefile; zip the .shp, .shx, .dbf and .prj files together")
    return files


def _geojson(name: str, path: Path, notes: list[Note]) -> Layer:
    try:
        content = json.loads(read_text(path, notes))
    except (ValueError, RecursionError) as error:
        raise UnreadableError(f"is not valid JSON: {error}; save or download it again") from error
    match content:
        case {"features": list(features)} if "geometryType" not in content:
            features = [feature for feature in features if isinstance(feature, dict)]
        case {"type": "Feature"}:
            features = [content]
        case _:
            raise UnreadableError("is JSON, but not GeoJSON features; open it in a GIS, and save it as GeoJSON")
    match content:
        case {"crs": {"properties": {"name": str(projection)}}}:
            pass
        case {"crs": {"properties": {"code": code}}}:
            projection = f"EPSG:{code}"
        case _:
            projection = ""

    rows = [given if isinstance(given := feature.get("properties"), dict) else {} for feature in features]
    properties = {key: [_text(row.get(key)) for row in rows] for key in dict.fromkeys(k for row in rows for k in row)}
    properties["feature id" if "id" in properties else "id"] = [_text(feature.get("id")) for feature in features]
    shapes = np.array([_shape(feature.get("geometry")) for feature in features], dtype=object)
    return Layer(name, shapes, properties, projection or None)


def _shape(geometry: Any) -> shapely.Geometry | None:
    try:
        with np.errstate(invalid="ignore"):
            return shape(geometry)
    except (ShapelyError, ValueError, TypeError, LookupError, AttributeError, OverflowError):
        return None


def _by_gdal(name: str, path: Path) -> list[Layer]:
    mark, kind = _MARKS[path.suffix]
    with path.open("rb") as file:
        if file.read(len(mark)) != mark:
            raise UnreadableError(f"is not a {kind}; give it the ending of its real format, or save it again")
    with needs_extra(f"is a {kind}"):
        import pyogrio.raw

    layers = []
    try:
        with warnings.catch_warnings(action="ignore"):
            for layer in [layer for layer, geometry_type in pyogrio.list_layers(path) if geometry_type]:
                about, ids, shapes, columns = pyogrio.raw.read(path, layer=layer, force_2d=True, return_fids=True)
                fields = dict(zip(about["fields"], columns, strict=True))
                if key := pyogrio.read_info(path, layer=layer)["fid_column"]:
                    fields[key] = ids
                properties = {field: [_text(value) for value in values.tolist()] for field, values in fields.items()}
                shapes = shapely.from_wkb(shapes, on_invalid="fix")
                layers.append(Layer(name if path.suffix == ".shp" else layer, shapes, properties, about["crs"]))
    except (RuntimeError, ValueError) as error:
        raise UnreadableError(f"is a damaged {kind}; save or download it again") from error
    return layers


def _text(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else str(value) if np.isfinite(value) else ""
    return str(value).strip() if isinstance(value, str | int) and not isinstance(value, bool) else ""
