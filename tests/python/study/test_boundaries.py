"""Boundary files, on a state of two counties that are squares of one degree side by side."""

import hashlib
import json
import subprocess
import sys
import zipfile

import numpy as np
import pytest
import shapely
from shapely import box

from cohortcast.study import read_study
from cohortcast.study.boundaries import drawing
from cohortcast.study.starter import write_starter
from small_study import write_small_study

WEST, EAST, FAR = box(10, 50, 11, 51), box(11, 50, 12, 51), box(20, 50, 21, 51)
BOTH = {"01": WEST, "02": EAST, "S": box(10, 50, 12, 51)}
NAMED = {"areas.csv": "area,name,parent\nS,State,\n01,Adams County,S\n02,Doña Ana County,S\n"}


def collection(shapes, crs=None, **properties):
    features = [
        {
            "type": "Feature",
            "properties": {key: values[at] for key, values in properties.items()},
            "geometry": getattr(shape, "__geo_interface__", shape),
        }
        for at, shape in enumerate(shapes)
    ]
    named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", "features": features} | named)


def read(folder, content=None, files=None):
    """The shapes by area, and the messages by code."""
    study = read_study(write_small_study(folder, {"boundaries.geojson": content} | (files or {})))
    shapes = {row.area: shapely.from_geojson(row.geojson) for row in study.shapes.rows.itertuples()}
    assert all(shapes[row.area] == shapely.from_wkt(row.wkt) for row in study.shapes.rows.itertuples())
    assert all(shape.is_valid for shape in shapes.values())
    return shapes, {note.code: f"{note.severity}: {note.message}" for note in study.notes}


def are(shapes, expected):
    return shapes.keys() == expected.keys() and all(shapes[area].equals(expected[area]) for area in shapes)


def mercator(shape):
    def metres(points):
        x, y = np.radians(points.T)
        return 6378137 * np.column_stack([x, np.log(np.tan(np.pi / 4 + y / 2))])

    return shapely.transform(shape, metres)


def write_layer(path, shapes, crs="EPSG:3857", layer=None, **fields):
    raw = pytest.importorskip("pyogrio.raw")
    shapes = shapely.to_wkb([mercator(shape) for shape in shapes])
    columns = [np.array(values, dtype=object if isinstance(values[0], str) else None) for values in fields.values()]
    raw.write(path, shapes, columns, list(fields), crs=crs, layer=layer, geometry_type="Polygon")


def write_zip(folder, without=""):
    (folder / "parts").mkdir()
    write_layer(folder / "parts/Counties.shp", [WEST, EAST], GEOID=["01", "02"])
    with zipfile.ZipFile(folder / "boundaries.zip", "w") as archive:
        archive.writestr("__MACOSX/maps/._Counties.shp", "")
        for path in (folder / "parts").iterdir():
            if path.suffix != without:
                archive.write(path, f"maps/{path.name}")


@pytest.mark.parametrize(
    "properties",
    [
        {"code": ["01", "02"]},
        {"code": [1.0, 2.0], "name": ["Adams", "Doña Ana"]},
        {"GEO_ID": ["0500000US01", "0500000US02"]},
        {"dcid": ["geoId/01", "geoId/02"]},
        {"state": ["S", "S"], "code": [" 01", "002"]},
        {"tens": ["0", "0"], "units": ["1", "2"]},
        {"NAME": ["ADAMS COUNTY", "Doña Ana County"]},
        {"NAME": ["Adams", "Doña Ana"]},
        {"rank": [2, 1], "NAME": ["Adams", "Doña Ana"]},
        {"OBJECTID": [2, 1], "code": ["01", "02"]},
    ],
    ids=str,
)
def test_the_property_that_tells_the_areas_is_found(tmp_path, properties):
    shapes, notes = read(tmp_path, collection([WEST, EAST], **properties), NAMED)
    assert are(shapes, BOTH)
    assert list(notes) == ["shapes_matched"]


@pytest.mark.parametrize("properties", [{"a": ["01", "02"], "b": ["02", "01"]}, {"fid": [1, 2]}], ids=str)
def test_a_doubtful_property_is_a_warning(tmp_path, properties):
    assert read(tmp_path, collection([WEST, EAST], **properties))[1]["shapes_in_doubt"].startswith("warning")


def test_a_name_that_a_wider_file_repeats_is_not_matched(tmp_path):
    names = ["Adams", "Doña Ana", "Adams", "Brown"]
    shapes, notes = read(tmp_path, collection([WEST, EAST, FAR, FAR], name=names), NAMED)
    assert are(shapes, {"02": EAST, "S": EAST})
    assert "Adams County (01)" in notes["shapes_missing"]


def test_what_does_not_match_is_named_in_two_notes(tmp_path):
    codes = ["01", *map(str, range(100, 600))]
    shapes, notes = read(tmp_path, collection([WEST] + 500 * [FAR], code=codes))
    assert are(shapes, {"01": WEST, "S": WEST})
    assert notes["shapes_missing"].startswith("warning: boundaries.geojson has no shape for 1 area")
    assert "'02'" in notes["shapes_missing"]
    assert "500 shapes: '100', '101'" in notes["shapes_unused"]
    assert notes["shapes_unused"].endswith("and 490 more.")


def test_an_area_takes_all_its_features_and_those_of_the_areas_merged_into_it(tmp_path):
    content = collection([box(10, 50, 11, 50.5), box(10, 50.5, 11, 51), EAST, FAR], code=["01", "09", "02", "02"])
    shapes, _ = read(tmp_path, content, {"area_changes.csv": "old_area,area\n09,01\n"})
    assert are(shapes, {"01": WEST, "02": EAST | FAR, "S": BOTH["S"] | FAR})


def test_a_parent_keeps_its_own_shape_only_if_a_child_has_none(tmp_path):
    own = box(9, 49, 13, 52)
    assert are(read(tmp_path, collection([own, WEST, EAST], code=["S", "01", "02"]))[0], BOTH)
    assert are(read(tmp_path, collection([own, WEST], code=["S", "01"]))[0], {"S": own, "01": WEST})


def test_rings_are_mended_and_wound_as_the_standard_asks(tmp_path):
    holed = shapely.Polygon(WEST.exterior.coords[::-1], [box(10.25, 50.25, 10.75, 50.75).exterior])
    bow_tie = {"type": "Polygon", "coordinates": [[[11, 50, 7], [12, 51, 7], [12, 50, 7], [11, 51, 7]]]}
    shapes, _ = read(tmp_path, collection([holed, bow_tie], code=["01", "02"]))
    assert {area: shape.area for area, shape in shapes.items()} == {"01": 0.75, "02": 0.5, "S": 1.25}
    assert (shapes["01"].exterior.is_ccw, shapes["01"].interiors[0].is_ccw) == (True, False)


def test_an_outline_is_one_ring_that_encloses_the_islands_and_not_the_holes(tmp_path):
    touching, lake = box(11, 51, 12, 52), box(10.25, 50.25, 10.75, 50.75)
    content = collection([WEST - lake, touching, FAR], code=3 * ["01"])
    rows = read_study(write_small_study(tmp_path, {"boundaries.geojson": content})).shapes.rows
    ring = json.loads(rows["outline"][0])
    assert ring[0] == ring[-1]
    assert shapely.Polygon(ring).area == 0.75 + 1 + 1
    assert shapely.LineString(ring).length == pytest.approx(4 + 2 + 4 + 4 + 2 * (8 + 0.125**0.5))


def test_a_sliver_between_children_is_not_in_their_parent(tmp_path):
    dented = shapely.Polygon([(11, 50), (12, 50), (12, 51), (11, 51), (11.001, 50.7), (10.999, 50.3)])
    shapes, _ = read(tmp_path, collection([WEST, dented], code=["01", "02"]))
    assert shapes["S"].equals(BOTH["S"])
    assert shapes["01"].area + shapes["02"].area == pytest.approx(2)


def test_a_city_is_cut_out_of_the_area_that_is_drawn_under_it(tmp_path):
    shapes, _ = read(tmp_path, collection([WEST, box(10.25, 50.25, 10.75, 50.75)], code=["01", "02"]))
    assert {area: shape.area for area, shape in shapes.items()} == {"01": 0.75, "02": 0.25, "S": 1}


def test_simplified_neighbours_still_share_their_border(tmp_path, monkeypatch):
    monkeypatch.setattr(drawing, "_POINTS", 200)
    river = [(11 + 0.05 * np.sin(40 * y), y) for y in np.linspace(50, 51, 2000)]
    sides = [shapely.Polygon([*river, (x, 51), (x, 50)]) for x in (10, 12)]
    shapes, notes = read(tmp_path, collection(sides, code=["01", "02"]))
    assert "from 4,006 points" in notes["shapes_simplified"]
    assert shapely.get_num_coordinates([shapes["01"], shapes["02"]]).sum() <= 200
    assert shapely.coverage_is_valid([shapes["01"], shapes["02"]])
    assert shapes["S"].equals(BOTH["S"])


@pytest.mark.parametrize("east", [181, -179])
def test_a_shape_across_the_date_line_is_cut_there(tmp_path, east):
    shapes, _ = read(tmp_path, collection([box(178, 50, 179, 51), box(179, 50, east, 51)], code=["01", "02"]))
    assert shapes["02"].equals(box(179, 50, 180, 51) | box(-180, 50, -179, 51))


@pytest.mark.parametrize(
    "geometry",
    [None, {"type": "Polygon", "coordinates": [[[1]]]}, {"type": "Point", "coordinates": [1, 2]}, "text", {}],
    ids=str,
)
def test_a_broken_shape_costs_only_its_own_area(tmp_path, geometry):
    shapes, notes = read(tmp_path, collection([WEST, geometry], code=["01", "02"]))
    assert are(shapes, {"01": WEST, "S": WEST})
    assert "'02'" in notes["shapes_missing"]


def test_projected_geojson_is_turned_into_degrees(tmp_path):
    pytest.importorskip("pyproj")
    content = collection([mercator(WEST), mercator(EAST)], "urn:ogc:def:crs:EPSG::3857", code=["01", "02"])
    assert are(read(tmp_path, content)[0], BOTH)


def test_a_zipped_shapefile_is_read_and_its_checksum_kept(tmp_path):
    write_zip(tmp_path)
    shapes, notes = read(tmp_path)
    assert are(shapes, BOTH)
    assert list(notes) == ["shapes_matched"]
    expected = hashlib.sha256((tmp_path / "boundaries.zip").read_bytes()).hexdigest()
    assert read_study(tmp_path).checksums["boundaries.zip"] == expected


def test_a_geopackage_gives_the_layers_that_have_the_areas(tmp_path):
    write_layer(tmp_path / "boundaries.gpkg", [FAR, FAR], layer="lakes", depth=[30, 40])
    write_layer(tmp_path / "boundaries.gpkg", [WEST], layer="cities", code=["01"])
    write_layer(tmp_path / "boundaries.gpkg", [EAST, FAR], layer="counties", number=[2, 7])
    shapes, notes = read(tmp_path)
    assert are(shapes, BOTH)
    assert "'lakes'" in notes["shapes_unused"]


@pytest.mark.parametrize(
    ("file", "content", "cause"),
    [
        ("boundaries.geojson", "", "not valid JSON"),
        ("boundaries.geojson", '{"features": [', "line 1 column 15"),
        ("boundaries.geojson", '{"type": "Topology"}', "not GeoJSON"),
        ("boundaries.geojson", collection([]), "no polygons"),
        ("boundaries.geojson", collection([WEST, EAST], code=["x", "y"]), "'code: x'"),
        ("boundaries.geojson", collection([mercator(WEST)], code=["01"]), "names no projection"),
        ("boundaries.geojson", collection([WEST], "Flat Earth", code=["01"]), "unknown projection"),
        ("boundaries.gpkg", "text", "not a GeoPackage"),
        ("boundaries.gpkg", "SQLite format 3\0 cut short", "damaged"),
        ("boundaries.zip", "text", "not a zip file"),
        ("boundaries.shp", "text", "boundaries.zip for a shapefile"),
    ],
    ids=lambda value: value[:24],
)
def test_a_file_that_cannot_be_read_is_a_warning(tmp_path, file, content, cause):
    pytest.importorskip("pyogrio")
    shapes, notes = read(tmp_path, files={file: content})
    assert shapes == {}
    assert notes["file_unused"].startswith(f"warning: {file} is not used")
    assert cause in notes["file_unused"]


@pytest.mark.parametrize(("without", "cause"), [(".dbf", "lacks counties.dbf"), (".prj", "names no projection")])
def test_a_shapefile_needs_its_other_files(tmp_path, without, cause):
    write_zip(tmp_path, without)
    assert cause in read(tmp_path)[1]["file_unused"]


def test_without_the_extra_the_user_is_told_to_install_it(tmp_path, monkeypatch):
    write_zip(tmp_path)
    for module in ("pyogrio", "pyogrio.raw", "pyproj"):
        monkeypatch.setitem(sys.modules, module, None)
    assert "pip install 'cohortcast[maps]'" in read(tmp_path)[1]["file_unused"]
    assert are(read(tmp_path, collection([WEST, EAST], "urn:ogc:def:crs:EPSG::4269", code=["01", "02"]))[0], BOTH)


def test_a_workbook_takes_the_file_beside_it(tmp_path):
    [workbook] = write_starter(tmp_path, as_workbook=True)
    (tmp_path / "Boundaries.geojson").write_text(collection([WEST, EAST], code=[3003, 3015]))
    assert list(read_study(workbook).shapes.rows["area"]) == ["03", "03003", "03015"]


def test_a_study_without_boundaries_does_not_import_their_reader(tmp_path):
    script = "import sys, cohortcast; cohortcast.check(sys.argv[1]); print(*sys.modules)"
    study = write_small_study(tmp_path)
    imported = set(subprocess.check_output([sys.executable, "-c", script, study], text=True).split())
    assert imported & {"cohortcast.study.boundaries.layers", "pyogrio", "pyproj", "duckdb"} == {"duckdb"}


def test_the_example_publishes_counties_that_fill_their_state(built):
    shapes = built("example").mapping("select area, geojson from area_shapes")
    state = shapely.from_geojson(shapes.pop("03"))
    counties = shapely.from_geojson(list(shapes.values()))
    assert len(counties) == 8
    assert shapely.area(counties).sum() == pytest.approx(shapely.Polygon(state.exterior).area)


def test_real_towns_fill_their_counties(shared, tmp_path):
    files = {path.name: path.read_bytes() for path in (shared / "studies/wisconsin-towns-2010").iterdir()}
    shapes, notes = read(tmp_path, (shared / "tables/wisconsin_towns.geojson").read_bytes(), files)
    assert len(shapes) == 1910 + 72 + 1
    assert "1 area, which maps leave out: 'Somers village (5505974625)'" in notes["shapes_missing"]
    assert sum(shape.area for area, shape in shapes.items() if len(area) == 10) == pytest.approx(shapes["55"].area)
    assert not shapes["55025"].interiors
