"""What an accepted study looks like once it is loaded."""

import gzip
import re

import duckdb
import jinja2
import pytest
import yaml

from cohortcast.study import StudyRefusedError, load_study, read_study
from cohortcast.study.boundaries import READING_SHAPES
from cohortcast.study.project import project_dir
from cohortcast.study.tables import READING_NOTES, TABLES
from small_study import POPULATION, write_small_study


def loaded(folder, query):
    with duckdb.connect() as connection:
        load_study(read_study(folder), connection)
        return connection.execute(query).fetchall()


def test_every_table_has_the_columns_and_types_of_the_example_seeds(tmp_path):
    seeds = [
        seed
        for path in (project_dir() / "seeds" / "example").glob("*.yml")
        for seed in yaml.safe_load(path.read_text(encoding="utf-8"))["seeds"]
    ]
    expected = {(seed["name"], *column) for seed in seeds for column in seed["config"]["column_types"].items()}
    columns = "select table_name, column_name, lower(data_type) from duckdb_columns() where schema_name = 'study'"
    assert set(loaded(write_small_study(tmp_path), columns)) == expected


@pytest.mark.parametrize("table", [*TABLES, READING_NOTES, READING_SHAPES], ids=lambda table: table.name)
def test_a_hosts_tables_are_cast_to_the_readers_types(table):
    macros = jinja2.Environment(extensions=["jinja2.ext.do"]).from_string(
        (project_dir() / "macros/sql/study_table.sql").read_text(encoding="utf-8")
    )
    listed = [column.strip().partition(":") for column in macros.module.input_columns(table.name).split(",")]
    assert {name: kind or "varchar" for name, _, kind in listed} == {c.name: c.kind.sql_type for c in table.columns}


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_every_column_is_documented(table):
    docs = (project_dir() / "docs" / "inputs.md").read_text(encoding="utf-8")
    row = re.search(rf"^\| `{table.name}` \|.*", docs, re.MULTILINE)[0]
    assert set(table.column_names) <= set(re.findall(r"\w+", row.replace("*period*", "year period_start period_end")))


def test_every_format_and_row_order_loads_alike(tmp_path):
    header, *rows = POPULATION.splitlines()
    untidy = "\r\n".join([header.upper(), *reversed(rows), "", ",,,,"]).replace("male,", "male , ")
    plain = write_small_study(tmp_path / "plain")
    parquet = write_small_study(tmp_path / "year=1 [it's] *", {"population.csv": None})
    with duckdb.connect() as connection:
        connection.read_csv(str(plain / "population.csv")).write_parquet(str(tmp_path / "population.parquet"))
    (tmp_path / "population.parquet").rename(parquet / "population.parquet")
    others = [
        parquet,
        write_small_study(tmp_path / "marked", {"population.csv": untidy.encode("utf-8-sig")}),
        write_small_study(
            tmp_path / "zipped", {"population.csv": None, "population.csv.gz": gzip.compress(POPULATION.encode())}
        ),
    ]

    expected = loaded(plain, "from study.population")
    assert expected[0] == ("01", 2010, None, "female", "0-49", 12.0)
    assert [loaded(folder, "from study.population") for folder in others] == [expected] * 3


def test_settings_are_spelled_one_way(tmp_path):
    settings = "setting,value\nlaunch_year,2010.0\ncontrol_births,TRUE\nmigration,None\nopen_age,\nrefit_weight,.5"
    study = write_small_study(tmp_path, {"settings.csv": settings})
    assert dict(loaded(study, "select setting, value from study.settings")) == {
        "launch_year": "2010",
        "control_births": "yes",
        "migration": "none",
        "open_age": None,
        "refit_weight": "0.5",
    }


@pytest.mark.parametrize("name", ["NA", "null", "O'Brien; --", "{{ 1 + 1 }}", "Doña Ana, [bold]"])
def test_names_stay_text(tmp_path, name):
    study = write_small_study(tmp_path, {"areas.csv": f'area,name\n01,"{name}"\n02,'})
    assert loaded(study, "select name from study.areas") == [(name,), (None,)]


@pytest.mark.parametrize(
    ("file", "content", "rows"),
    [
        pytest.param("population.csv", "+01,2010,,,50\nS,2000,,,90", 10, id="totals beside a breakdown, and alone"),
        pytest.param("population.csv", re.sub(r".*,male,.*\n", "", POPULATION), 4, id="one sex in the whole study"),
        pytest.param("births.csv", "area,year,births\n", 0, id="a header alone"),
        pytest.param("births.csv", "area,year,subgroup,births\n01,2009,all,5", 1, id="the subgroup all"),
        pytest.param("deaths.csv", "area,year,age,cohort_age,deaths\nS,2009,5,,1\nS,2009,,5,1", 2, id="two breakdowns"),
        pytest.param("life_tables.csv", "area,year,sex,age,survivors\nS,2010,,0,9\nS,2010,,1-4,8", 2, id="closed"),
        pytest.param(
            "assumptions.csv",
            "area,year,year_to,measure,value\nS,2010,2015,total_fertility,2\nS,2015,,total_fertility,1",
            2,
            id="a date at the end of a span",
        ),
    ],
)
def test_is_accepted(tmp_path, file, content, rows):
    study = write_small_study(tmp_path, {file: content})
    assert loaded(study, f"select count(*) from study.{file.removesuffix('.csv')}") == [(rows,)]


def test_what_is_left_unused_is_noted(tmp_path):
    changes = {"sources.csv": "a\n", "README.md": "", "births.csv": "area,year,births,comment\n01,2009,5,revised"}
    assert list(map(str, read_study(write_small_study(tmp_path, changes)).notes)) == [
        "sources.csv is not an input table, and is not used.",
        "births.csv: the column 'comment' is not used.",
    ]


def life_table(pairs):
    return {"life_tables.csv": "area,year,sex,age,survivors\n" + "".join(f"S,2010,,{a},{n}\n" for a, n in pairs)}


def test_a_repeated_life_table_age_is_read_as_the_missing_age_that_it_fits(tmp_path):
    study = write_small_study(tmp_path, life_table([(0, 100), (1, 90), (1, 70), (2, 80), (4, 60)]))
    assert "row 4, read as age 3" in read_study(study).notes[0].message
    assert loaded(study, "select survivors from study.life_tables where age = '3'") == [(70,)]


def test_a_repeated_life_table_age_that_fits_no_missing_age_is_refused(tmp_path):
    study = write_small_study(tmp_path, life_table([(0, 100), (1, 90), (1, 85), (2, 80), (4, 60)]))
    with pytest.raises(StudyRefusedError, match="duplicates row 3"):
        read_study(study)
