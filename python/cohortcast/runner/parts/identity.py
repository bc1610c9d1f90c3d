"""Digests by which finished parts are known again, and a worker is known to have this very Cohortcast."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

import duckdb

from cohortcast.runner.parse_cache import project_files
from cohortcast.study.project import project_dir


@cache
def own_version() -> str:
    """Return the version, with a digest of the code that works out the results."""
    package = Path(__file__).parents[2]
    sources = sorted(path for folder in ("methods", "runner") for path in (package / folder).rglob("*.py"))
    digest = hashlib.sha256()
    for content in sorted(path.read_bytes().replace(b"\r\n", b"\n") for path in sources + project_files(project_dir())):
        digest.update(content)
    return f"{version('cohortcast')} ({digest.hexdigest()[:8]})"


def study_digest(connection: duckdb.DuckDBPyConnection) -> str:
    tables = connection.execute(
        "select table_name from duckdb_tables() where schema_name = 'study' order by 1"
    ).fetchall()
    sums = [connection.execute(f"select sum(hash(rows)) from study.{name} as rows").fetchall() for (name,) in tables]
    return hashlib.sha256(repr((own_version(), tables, sums)).encode()).hexdigest()
