"""A program that was written against the release keeps working."""

import re
import shlex
import shutil
from collections import Counter
from pathlib import Path

import pytest

from cohortcast.study.settings import read_definitions
from promises import interface

RELEASED = Path(__file__).with_name("released")
QUERIES = re.findall(
    r"-- ([^\n]+)\n-- columns: ([^\n]+)\n(.*?);\n", (RELEASED / "queries.sql").read_text("utf-8"), re.S
)
COMMANDS = (RELEASED / "commands.txt").read_text("utf-8").splitlines()


def breaches(then, now, path=()):
    """Yield what is gone, has changed or has become required. What is new and optional breaks nothing."""
    if not isinstance(then, dict):
        if then != now and not (path[-1] == "required" and then):
            yield path
        return
    for key in then:
        yield from breaches(then[key], now[key], (*path, key)) if key in now else [(*path, key)]
    for key in now.keys() - then.keys():
        if isinstance(now[key], dict) and now[key].get("required") is True:
            yield (*path, key)


def test_a_breach_is_told_from_an_addition():
    then = {"gone": {}, "typed": {"type": "date"}, "eased": {"required": True}, "forced": {"required": False}}
    now = {"typed": {"type": "text"}, "eased": {"required": False}, "forced": {"required": True}}
    now |= {"optional": {"required": False}, "demanded": {"required": True}}
    assert set(breaches(then, now)) == {("gone",), ("typed", "type"), ("forced", "required"), ("demanded",)}


@pytest.mark.parametrize("part", ["commands", "inputs", "models", "functions"])
def test_nothing_is_gone_changed_or_newly_required(released, part):
    assert list(breaches(released[part], getattr(interface, part)())) == []


def test_every_measure_can_still_be_assumed(released):
    assert set(released["measures"]) <= set(interface.describe()["measures"])


def test_every_setting_takes_its_choices_and_its_bounds(released):
    today = read_definitions()
    refused = []
    for setting, values in released["settings"].items():
        for value in values:
            try:
                today[setting].parse(value)
            except (KeyError, ValueError):
                refused.append((setting, value))
    assert refused == []


def test_result_tables_keep_their_columns_and_gain_only_unused_names(stored, rebuilt):
    """A new column comes last. Its name is in no other released table or query, where it could be ambiguous."""
    query = """
        select table_name, list(column_name || ' ' || data_type order by column_index) from duckdb_columns()
        where schema_name = 'main' and database_name = current_database() and not internal group by table_name
    """
    then, now = stored.mapping(query), rebuilt.mapping(query)
    assert {"population", "components", "findings"} < then.keys()
    assert {table: now.get(table, [])[: len(then[table])] for table in then} == then
    added = [column.split()[0] for table in then for column in now[table][len(then[table]) :]]
    uses = Counter(column.split()[0] for table in then for column in now[table])
    queried = set(re.findall(r"\w+", " ".join([*(query for _, _, query in QUERIES), *COMMANDS]).lower()))
    assert [name for name in added if uses[name] > 1 or name in queried] == []


def test_the_documented_list_of_tables_loses_none(stored, rebuilt):
    query = "select table_name from duckdb_tables() where schema_name = 'main'"
    assert set(stored.column(query)) <= set(rebuilt.column(query))


def test_indicators_keep_their_names(stored, rebuilt):
    query = "select distinct indicator from indicators"
    assert set(stored.column(query)) - set(rebuilt.column(query)) == set()


@pytest.mark.parametrize(("title", "columns", "query"), QUERIES, ids=[query[0] for query in QUERIES])
def test_a_documented_query_gives_the_same_columns(cohortcast, built, title, columns, query):
    header, *rows = cohortcast("sql", query, "--results", built("example").path, "--format", "csv").splitlines()
    assert header.replace('"', "").split(",") == columns.split(", ")
    assert rows or "warning" in query, "only a list of warnings may be empty"


@pytest.mark.parametrize("line", COMMANDS)
def test_a_documented_command_runs(cohortcast, built, tmp_path, monkeypatch, line):
    (tmp_path / "results").mkdir()
    shutil.copy(built("example").path, tmp_path / "results")
    monkeypatch.chdir(tmp_path)
    assert re.search("Elmsworth|North Averly|03001|wrote|deaths", cohortcast(*shlex.split(line)[1:]))
