"""The results as BI tools meet them."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock

from cohortcast.study.project import project_dir

# Later SQLAlchemy looks up columns in pg_collation, which DuckDB 1.1 lacks.
DRIVERS = ("duckdb==1.1.*", "duckdb-engine==0.17.*", "sqlalchemy>=2,<2.0.45")
COLUMNS = "from duckdb_columns() where schema_name = 'main' and not internal"
TABLES = "from duckdb_tables() where schema_name = 'main'"


@pytest.fixture(scope="session")
def drivers():
    """A folder with DuckDB 1.1, which cannot share an environment with DuckDB 2. It is installed once."""
    folder = Path(sys.prefix, "bi-drivers")
    installed = folder / "installed.txt"
    with FileLock(f"{folder}.lock"):
        if not installed.exists() or installed.read_text() != repr(DRIVERS):
            shutil.rmtree(folder, ignore_errors=True)
            install = ["install", "--quiet", "--only-binary", ":all:", "--target", folder, *DRIVERS]
            pip = subprocess.run([sys.executable, "-m", "pip", *install], capture_output=True, text=True)
            if pip.returncode:
                stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
                stop(f"DuckDB 1.1 could not be installed: {pip.stderr}")
            installed.write_text(repr(DRIVERS))
    return folder


def test_duckdb_1_1_and_sqlalchemy_read_every_table(real, drivers):
    [documented] = re.findall(r"duckdb:///.*", (project_dir() / "docs/dashboards.md").read_text("utf-8"))
    uri = documented.replace("/srv/results/cohortcast.duckdb", str(real.path))
    command = [sys.executable, Path(__file__).with_name("read_as_a_driver.py"), real.path, uri]
    result = subprocess.run(command, env=os.environ | {"PYTHONPATH": str(drivers)}, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr

    seen = json.loads(result.stdout)
    comments = real.mapping(f"select table_name, comment {TABLES}")
    assert seen["version"].startswith("1.1.")
    assert seen["comments"] == comments
    assert seen["rows"] == {table: real.value(f"select count(*) from main.{table}") for table in comments}
    assert sorted(seen["tables"]) == sorted(comments)
    assert seen["columns"] == list(real.frame("from main.population limit 0"))
    assert seen["people"] == real.value("select sum(population_rounded) from main.population")


def test_every_table_and_column_is_described_and_plain(real):
    undescribed = "coalesce(trim(comment), '') = ''"
    assert real.value(f"select count(*) {TABLES}") > 30
    assert real.column(f"select table_name {TABLES} and {undescribed}") == []
    assert real.rows(f"select table_name, column_name {COLUMNS} and {undescribed}") == []
    assert set(real.column(f"select data_type {COLUMNS}")) <= {
        "VARCHAR",
        "INTEGER",
        "BIGINT",
        "DOUBLE",
        "BOOLEAN",
        "DATE",
    }
