"""The study's boundary file, which an import writes only if there is none or it wrote the one that is there."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

import shapely

from cohortcast.importers.destination.blocks import Origin
from cohortcast.importers.extract import Area
from cohortcast.study.boundaries import find_boundaries
from cohortcast.study.boundaries.drawing import as_text

FILE = "boundaries.geojson"


class BoundaryFile:
    def __init__(self, study: Path, imported: dict[str, Origin]) -> None:
        """`imported` is the file's part of the ledger, and is kept up to date."""
        source = find_boundaries(study, []) if study.is_dir() else None
        self._imported = imported
        self._stored = source.path.read_bytes() if source else b""
        self.is_own = bool(source) and _digest(self._stored) not in imported
        self.changed: bytes | None = None

    def add(self, shapes: Mapping[str, shapely.Geometry], areas: Mapping[str, Area]) -> None:
        """Put in these shapes, and keep those that earlier imports gave to other areas."""
        stored = json.loads(self._stored)["features"] if self._stored else []
        geometries = {feature["properties"]["area"]: feature["geometry"] for feature in stored}
        geometries |= {code: json.loads(as_text(shape)["geojson"]) for code, shape in shapes.items()}
        features = [
            {"type": "Feature", "properties": {"area": code, "name": areas[code].name}, "geometry": geometries[code]}
            for code in sorted(geometries.keys() & areas.keys())
        ]
        content = json.dumps({"type": "FeatureCollection", "features": features}, separators=(",", ":")).encode()
        if content != self._stored:
            self.changed = content
            self._imported.clear()
            self._imported[_digest(content)] = Origin(FILE, ())


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
