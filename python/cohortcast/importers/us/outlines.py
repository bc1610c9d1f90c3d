"""The Bureau's cartographic boundaries, cut to the areas of a study."""

from collections.abc import Iterable
from datetime import date
from importlib.util import find_spec
from pathlib import Path

import shapely

from cohortcast.importers.extract import Area, Extract
from cohortcast.importers.layouts.census_towns import BALANCE, LAYOUT
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.us.bureau import Bureau
from cohortcast.importers.us.geography import State, present_code
from cohortcast.importers.us.small_areas import PLACE, SUBDIVISION
from cohortcast.study.boundaries.layers import read_layers
from cohortcast.study.boundaries.projection import in_degrees, surface
from cohortcast.study.formats import UnreadableError

_COUNTY = "county"
_FILES = {_COUNTY: "us_county", SUBDIVISION: "{state}_cousub", PLACE: "{state}_place"}
_FIRST_YEAR = 2014

_Shapes = dict[str, shapely.Geometry]


class Outlines:
    """Nothing that goes wrong here stops an import."""

    def __init__(self, bureau: Bureau) -> None:
        self._bureau = bureau
        self._shapes: dict[str, _Shapes] = {level: {} for level in _FILES}

    def fetch(self, state: State, extracts: list[Extract], levels: set[str]) -> None:
        """Get the counties, and the levels of the files and of the study. A year's codes are those of its vintage."""
        if not find_spec("pyogrio"):
            self._bureau.tell("For a map, run pip install 'cohortcast[maps]' and import the state again")
            return
        levels = levels | {area.level for extract in extracts for area in extract.areas.values()}
        of_towns = [extract for extract in extracts if extract.layout.startswith(LAYOUT)]
        vintage = max(int(part.rows["year"].max()) for part in (of_towns or extracts)[0].parts if part.month)
        years = sorted(range(date.today().year, _FIRST_YEAR - 1, -1), key=lambda year: abs(year - vintage))
        scales = ("500k",) if self._bureau.is_remote else ("500k", "5m", "20m")
        faults: list[Exception] = []

        def get(level: str) -> _Shapes:
            name = _FILES[level].format(state=state.code)
            places = [f"/geo/tiger/GENZ{year}/shp/cb_{year}_{name}_{scale}.zip" for year in years for scale in scales]
            try:
                found, failed = self._bureau.first(places, lambda path: _read(path, state))
            except OSError as error:
                found, failed = None, [error]
            faults.extend(failed)
            self._shapes[level] |= found.content if found else {}
            return found.content if found else {}

        got = {level: get(level) for level in _FILES if level == _COUNTY or level in levels}
        if not got[_COUNTY]:
            parts = got[SUBDIVISION] if SUBDIVISION in got else get(SUBDIVISION)
            counties = {code[:5] for code in parts}
            got[_COUNTY] = {c: shapely.union_all([parts[code] for code in parts if code[:5] == c]) for c in counties}
            self._shapes[_COUNTY] |= got[_COUNTY]
        if lacking := " or ".join(level for level in got if not got[level]):
            cause = faults[0] if faults else f"{self._bureau.source} has none"
            self._bureau.tell(f"{state.name} goes without {lacking} boundaries for a map: {cause}")

    def of(self, areas: Iterable[Area]) -> _Shapes:
        """Return the shapes that there are. A place is cut to its county, whose balance is what the places leave."""
        areas = list(areas)
        counties = self._shapes[_COUNTY]
        shapes: _Shapes = {}
        for area in areas:
            if area.level != PLACE:
                shape = self._shapes.get(area.level, {}).get(area.code)
            else:
                shape = self._shapes[PLACE].get(area.code[:2] + area.code[-5:])
                if shape is not None and area.code != area.code[:2] + area.code[-5:]:
                    shape = (
                        surface(shapely.intersection(shape, counties[area.parent])) if area.parent in counties else None
                    )
            if shape is not None:
                shapes[area.code] = shape
        for area in areas:
            if area.level == PLACE and area.code.endswith(BALANCE) and area.parent in counties and self._shapes[PLACE]:
                places = [shapes[other.code] for other in areas if other.parent == area.parent and other.code in shapes]
                shapes[area.code] = surface(shapely.difference(counties[area.parent], shapely.union_all(places)))
        return {code: shape for code, shape in shapes.items() if not shapely.is_empty(shape)}


def _read(path: Path, state: State) -> _Shapes:
    try:
        layer = read_layers(path, [])[0]
        codes = {at: code for at, code in enumerate(layer.properties.get("GEOID", [])) if code[:2] == state.code}
        if not codes:
            raise UnreadableError(f"has no GEOID of {state.name}")
        shapes = in_degrees(layer.shapes[list(codes)], layer.projection)
    except UnreadableError as error:
        raise ImportRefusedError(f"{path.name} {error}") from None
    return {present_code(code[:5]) + code[5:]: shape for code, shape in zip(codes.values(), shapes, strict=True)}
