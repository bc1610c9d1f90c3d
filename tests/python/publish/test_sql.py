import csv
import io
import json
import shutil

import duckdb
import pytest


def test_totals_agree_in_every_format(cohortcast, real):
    query = "select year, sum(population_rounded) as people from population group by year order by year"
    expected = real.rows(query)
    assert json.loads(cohortcast(real, "sql", query, "--format", "json")) == [
        {"year": year, "people": people} for year, people in expected
    ]
    lines = [[str(year), str(people)] for year, people in expected]
    assert list(csv.reader(io.StringIO(cohortcast(real, "sql", query, "--format", "csv"))))[1:] == lines
    assert [line.split() for line in cohortcast(real, "sql", query).splitlines()[2:-2]] == lines


def test_a_long_table_says_that_it_stops_and_csv_does_not_stop(cohortcast, example):
    assert "first 1,000 rows" in cohortcast(example, "sql", "from range(25000)")
    assert len(cohortcast(example, "sql", "from range(25000)", "--format", "csv").splitlines()) == 25001


def test_json_is_valid_whatever_the_values(cohortcast, example):
    query = "select 1 / 0 as a, 1.5 as a, date '2020-04-01' as day, ['nan'::double] as list"
    answer = json.loads(cohortcast(example, "sql", query, "--format", "json"))
    assert answer == [{"a": None, "a_1": 1.5, "day": "2020-04-01", "list": [None]}]
    assert json.loads(cohortcast(example, "sql", "select 1 where false", "--format", "json")) == []


def test_names_stay_text(cohortcast, odd, odd_names):
    query = "select name, '-1.5' as number from areas where area between '03001' and '03009' order by area"

    def cells(*options):
        return list(csv.reader(io.StringIO(cohortcast(odd, "sql", query, "--format", "csv", *options))))[1:]

    assert cells() == [[name if name[0] == "<" else f"'{name}", "-1.5"] for name in odd_names.values()]
    assert cells("--verbatim") == [[name, "-1.5"] for name in odd_names.values()]
    table = cohortcast(odd, "sql", query)
    assert "<r>&[bold]</r>" in table
    assert "\x1b" not in table


@pytest.mark.parametrize(
    ("dialect", "query"),
    [
        ("tsql", "SELECT TOP 1 [area] FROM [areas] WHERE LEN(ISNULL(parent, '')) > 0 ORDER BY area;"),
        ("PostgreSQL", "select area::text as area from areas where name ~* '^north' fetch first 1 row only"),
        ("mysql", "select `area` from areas order by area limit 1, 1"),
        ("oracle", "select nvl(area, 'x') area from areas where decode(depth, 1, 'y', 'n') = 'y'"),
    ],
)
def test_other_dialects(cohortcast, example, dialect, query):
    assert cohortcast(example, "sql", query, "--dialect", dialect, "--format", "csv").split() == ["area", "03"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_query_from_standard_input(cohortcast, example, encoding):
    assert "é" in cohortcast(example, "sql", "-", stdin="select 'é' as name".encode(encoding))


@pytest.mark.parametrize(
    "query",
    [
        "delete from population",
        "create temporary table copied as select 1",
        "create table copied as pivot areas on depth",
        "select 1; drop table population",
        "copy areas to 'new.csv'",
        "export database 'new'",
        "attach 'new.duckdb'",
        "install './absent.duckdb_extension'",
        "load './absent.duckdb_extension'",
        "set enable_external_access = true",
        "explain analyze copy areas to 'new.csv'",
        "with gone as (delete from population returning *) select count(*) from gone",
        "with copied as (copy areas to 'new.csv') select 1",
        "with copied as (copy areas to '{database}' (format csv, use_tmp_file false)) select 1",
        "with copied as (copy areas to '{database}.wal' (format csv)) select 1",
        "from read_text('private.txt')",
        "from glob('*')",
        "",
    ],
)
def test_a_query_can_only_read_the_results(cohortcast, tmp_path, monkeypatch, query):
    monkeypatch.chdir(tmp_path)
    database = tmp_path / "cohortcast.duckdb"
    with duckdb.connect(database) as connection:
        connection.execute("create table population as select 1 as people; create table areas as select 1 as depth")
    (tmp_path / "private.txt").write_text("private")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert cohortcast(tmp_path, "sql", query.format(database=database), exits=2)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["select nothing_here from areas"], "nothing_here"),
        (["select from where"], "syntax error"),
        (["select name::integer from areas"], "Could not convert"),
        (["select (", "--dialect", "tsql"], "could not be translated from tsql"),
        (["select 1", "--dialect", "postgress"], "Did you mean postgres"),
    ],
)
def test_mistakes_are_named(cohortcast, example, arguments, words):
    assert words in cohortcast(example, "sql", *arguments, exits=2)


@pytest.mark.parametrize("command", [["sql", "select 1"], ["export"], ["explain", "03", "2030"]])
def test_each_command_says_when_there_are_no_results(cohortcast, tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    assert "There are no results in results" in cohortcast(None, *command, exits=2)
    (tmp_path / "notes.csv").write_text("a,b\n1,2\n")
    assert "could not be opened" in cohortcast("notes.csv", *command, exits=2)
    duckdb.connect("other.duckdb").close()
    assert "holds no results" in cohortcast("other.duckdb", *command, exits=2)


def test_the_default_is_the_folder_results(cohortcast, example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results").mkdir()
    shutil.copy(example.path, "results")
    assert "North Averly" in cohortcast(None, "sql", "select name from areas")
