"""Say in plain words why a build published nothing."""

import itertools
import textwrap
from dataclasses import dataclass
from typing import Any

import duckdb

from cohortcast.runner.stages import stage_of

_ROWS_SHOWN = 5
_LINES_SHOWN = 12


class RunFailedError(Exception):
    """A run of dbt failed. Its arguments are the explanation and dbt's log."""


@dataclass(frozen=True)
class Failure:
    """A model that could not be built, or a data test that found bad rows."""

    headline: str
    detail: str = ""
    bad_rows_query: str | None = None


def failure_of(result: Any) -> Failure:
    """Describe dbt's result for a node that failed."""
    node = result.node
    if node.resource_type != "test":
        stage = stage_of(node.resource_type, tuple(node.fqn[1:-1]))
        return Failure(f"{stage}: the table {node.name} could not be built.", result.message or "")
    if result.status == "error":
        return Failure(f"The check {node.name} could not be run.", result.message or "")
    rows = "1 row" if result.failures == 1 else f"{result.failures:,} rows"
    return Failure(f"The check {node.name} failed on {rows}.", _purpose(node), node.compiled_code)


def _purpose(test: Any) -> str:
    """Return the test's description, or else the comment that opens its SQL."""
    comment = itertools.takewhile(lambda line: line.startswith("--"), test.raw_code.strip().splitlines())
    return str(test.description).strip() or " ".join(line.removeprefix("--").strip() for line in comment)


def explain(failures: list[Failure], connection: duckdb.DuckDBPyConnection) -> str:
    """Spell out each failure, with a few of a failed check's rows from the unfinished database."""
    paragraphs = []
    for failure in failures:
        lines = failure.detail.strip().splitlines()
        if len(lines) > _LINES_SHOWN:
            lines = [*lines[: _LINES_SHOWN // 2], "...", *lines[-_LINES_SHOWN // 2 :]]
        if "Out of Memory" in failure.detail:
            lines.append("Allow the build more with --memory-limit, such as 8GiB.")
        if failure.bad_rows_query:
            lines += _bad_rows(failure.bad_rows_query, connection)
        paragraphs.append(f"{failure.headline}\n{textwrap.indent(chr(10).join(lines), '  ')}".rstrip())
    return "\n\n".join(paragraphs)


def _bad_rows(query: str, connection: duckdb.DuckDBPyConnection) -> list[str]:
    try:
        cursor = connection.execute(f"select * from (\n{query}\n) limit {_ROWS_SHOWN}")
        names = [column[0] for column in cursor.description]
        rows = cursor.fetchall()
    except duckdb.Error as error:
        return [f"Its rows could not be read: {error}"]
    return [", ".join(f"{name} = {value}" for name, value in zip(names, row, strict=True)) for row in rows]
