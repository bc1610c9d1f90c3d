"""What BI tools and a GIS are given: the wide tables, and the map layers."""

import json
import re
import shutil

import duckdb
import jinja2
import pytest

from cohortcast.study.project import project_dir


def features(path):
    return {each["properties"]["area"]: each for each in json.loads(path.read_text("utf-8"))["features"]}


def changed(example, folder, sql):
    with duckdb.connect(shutil.copy(example.path, folder)) as connection:
        connection.execute(sql)
    return folder


def test_wide_totals_add_up_by_level_and_give_shares_and_change(example):
    rows = example.frame("from population_totals_wide where scenario = 'baseline' and year = 2050").set_index("area")
    people = example.mapping(
        "select area, year, sum(population) from population where scenario = 'baseline' group by all"
    )
    state = sum(count for (_, year), count in people.items() if year == 2050)
    assert rows.groupby("is_lowest")["population"].sum().tolist() == pytest.approx([state, state])
    county = rows.loc["03003"]
    assert (county["level"], county["display_name"]) == ("county", "Elmsworth, North Averly")
    assert str(county["date"])[:10] == "2050-04-01"
    assert county["share_of_parent"] == pytest.approx(people["03003", 2050] / state)
    assert county["percent_change"] == pytest.approx(100 * (people["03003", 2050] / people["03003", 2020] - 1))
    assert rows["share_of_parent"].isna().tolist() == [True] + 8 * [False]


def test_age_labels_sort_as_text(real):
    labels = real.column("select age_label from population_wide group by all order by min(age_from), min(age_to)")
    assert labels == sorted(labels)
    assert len(labels) == real.value("select count(distinct age_group) from population_wide")


def test_males_are_on_the_left_of_a_pyramid(example):
    signed = example.mapping("select sex, sum(signed_population) from population_wide group by sex")
    people = example.mapping("select sex, sum(population) from population group by sex")
    assert signed == pytest.approx({"male": -people["male"], "female": people["female"]})


def test_display_names_are_unique_when_name_and_parent_repeat():
    model = (project_dir() / "models/derived/labels/display_names.sql").read_text("utf-8")
    given = """(from (values
        ('US', 'United States', null, null, true), ('55', 'Wisconsin', 'US', 0, false), ('49', 'Utah', 'US', 0, false),
        ('1', 'Washington County', '55', 1, false), ('2', 'Washington County', '49', 1, false),
        ('3', 'Lincoln', '1', 2, false), ('4', 'LINCOLN', '2', 2, false), ('5', 'Kane, Utah', '49', 1, false)
    ) as given (area, name, parent, projected_depth, is_reference))"""
    query = jinja2.Template(model).render(ref=lambda _: given, config=lambda **_: "")
    assert dict(duckdb.sql(query).fetchall()) == {
        "55": "Wisconsin",
        "49": "Utah",
        "1": "Washington County, Wisconsin",
        "2": "Washington County, Utah",
        "3": "Lincoln, Washington County (3)",
        "4": "LINCOLN, Washington County (4)",
        "5": "Kane, Utah",
    }


def test_the_documented_map_has_a_row_for_each_county(example):
    [query] = re.findall(r"```sql\n(.*?)```", (project_dir() / "docs/dashboards.md").read_text("utf-8"), re.S)
    rows = example.frame(query).query("scenario == 'baseline' and year == 2050 and is_lowest")
    assert [len(json.loads(outline)[0]) for outline in rows["outline"]] == 8 * [2]


def test_a_layer_has_one_level_with_its_years_across(cohortcast, odd, odd_names, example, tmp_path):
    cohortcast(odd, "export", "--out", tmp_path, "--format", "geojson", "--scenario", "closed")
    assert {path.name for path in tmp_path.glob("*/*")} == {"closed-county.geojson", "closed-state.geojson"}
    counties = features(tmp_path / "geojson/closed-county.geojson")
    assert {area: counties[area]["properties"]["name"] for area in odd_names} == odd_names
    given = features(project_dir() / "seeds/example/boundaries.geojson")
    for area, county in counties.items():
        corners = [set(map(tuple, each["geometry"]["coordinates"][0])) for each in (county, given[area])]
        assert corners[0] == corners[1]

    cells = example.frame("from population where area = '03003' and year in (2020, 2050)").set_index("scenario")
    start, end = cells.loc["closed"].groupby("year")["population"].sum()
    expected = {
        "population_2050": pytest.approx(end, abs=1),
        "percent_change_2050": pytest.approx(100 * (end / start - 1), abs=0.006),
        "difference_2050": pytest.approx(end - cells.loc["baseline"].query("year == 2050").population.sum(), abs=0.06),
        "age_65_plus_2050": pytest.approx(
            cells.loc["closed"].query("year == 2050 and age_from >= 65").population.sum(), abs=0.06
        ),
    }
    assert {field: counties["03003"]["properties"][field] for field in expected} == expected


def test_any_name_gives_a_file_of_its_own_and_an_area_without_a_shape_keeps_its_row(cohortcast, example, tmp_path):
    sql = """
        update areas set level = case area when '03' then null when '03001' then '../A b' else 'a/b' end;
        delete from area_shapes where area = '03003'
    """
    cohortcast(changed(example, tmp_path, sql), "export", "--format", "geojson", "--scenario", "mmwd")
    layers = {path.stem: features(path) for path in tmp_path.glob("export/geojson/*")}
    assert {name: len(layer) for name, layer in layers.items()} == {"mmwd-a_b": 1, "mmwd-a_b_2": 7, "mmwd-depth_1": 1}
    assert layers["mmwd-a_b_2"]["03003"]["geometry"] is None


def test_gdal_reads_a_layer_and_one_that_it_has_saved_is_not_replaced(cohortcast, example, tmp_path):
    raw = pytest.importorskip("pyogrio.raw")
    command = ("export", "--out", tmp_path, "--format", "geojson", "--scenario", "baseline")
    cohortcast(example, *command)
    path = tmp_path / "geojson/baseline-county.geojson"
    about, _, shapes, columns = raw.read(path)
    fields = dict(zip(about["fields"], columns, strict=True))
    assert (fields["area"][0], fields["population_2050"].dtype.kind) == ("03001", "i")
    raw.write(path, shapes, columns, about["fields"], crs=about["crs"], geometry_type="Polygon")
    saved = path.read_bytes()
    assert str(path) in cohortcast(example, *command, exits=2)
    assert path.read_bytes() == saved


def test_asking_for_geojson_without_shapes_says_what_to_do(cohortcast, example, tmp_path):
    results = changed(example, tmp_path, "delete from area_shapes")
    assert "boundaries.geojson" in cohortcast(results, "export", "--format", "geojson", exits=2)
    assert not (tmp_path / "export").exists()
