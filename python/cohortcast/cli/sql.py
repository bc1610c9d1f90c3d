"""The command `sql`, and its answer as a table, CSV or JSON."""

import csv
import json
import math
import sys
from decimal import Decimal
from enum import StrEnum
from io import TextIOWrapper
from itertools import islice
from typing import Annotated, TextIO

import typer
from rich.cells import cell_len
from rich.console import Console

from cohortcast.cli.options import (
    RESULTS,
    ResultsPath,
    Schema,
    Verbatim,
)
from cohortcast.cli.terminal import make_console, plain_errors, printable, say
from cohortcast.results.database import open_database
from cohortcast.results.formulas import guarded
from cohortcast.results.query import Answer, read_query, run_query

_TABLE_ROWS = 1000


class AnswerFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def sql(
    query: Annotated[str, typer.Argument(help="One select, or - to read it from standard input.")],
    results: ResultsPath = RESULTS,
    answer_format: Annotated[
        AnswerFormat, typer.Option("--format", case_sensitive=False, help="How to print the answer.")
    ] = AnswerFormat.TABLE,
    dialect: Annotated[
        str | None, typer.Option(help="The SQL that the query is written in, such as tsql or postgres.")
    ] = None,
    verbatim: Verbatim = False,
    schema: Schema = None,
) -> None:
    """Answer a query on the results. It can change nothing, and read no other file."""
    with plain_errors(), open_database(results, schema) as database:
        query = read_query(query)
        if dialect:
            from cohortcast.results.dialects import translate

            query = translate(query, dialect)
        answer = run_query(database, query)
        if answer_format is AnswerFormat.TABLE:
            print_table(make_console(), answer)
        elif answer_format is AnswerFormat.JSON:
            write_json(sys.stdout, answer)
        else:
            if isinstance(sys.stdout, TextIOWrapper):
                sys.stdout.reconfigure(encoding="utf-8")
            write_csv(sys.stdout, answer, verbatim=verbatim)


def print_table(console: Console, answer: Answer) -> None:
    """Print the first rows in columns. No value is cut short or wrapped, however narrow the terminal."""
    rows = list(islice(answer.rows, _TABLE_ROWS))
    columns = [_column(console, name, [row[place] for row in rows]) for place, name in enumerate(answer.columns)]
    say(console, "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True)))
    if next(answer.rows, None) is None:
        say(console, f"\n{len(rows):,} {'row' if len(rows) == 1 else 'rows'}")
    else:
        say(console, f"\nThese are the first {_TABLE_ROWS:,} rows. For all of them, add --format csv.")


def write_csv(stream: TextIO, answer: Answer, *, verbatim: bool) -> None:
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(answer.columns if verbatim else map(guarded, answer.columns))
    for row in answer.rows:
        writer.writerow(row if verbatim else [guarded(value) if isinstance(value, str) else value for value in row])


def write_json(stream: TextIO, answer: Answer) -> None:
    keys: list[str] = []
    for name in answer.columns:
        keys.append(next(key for n in range(len(keys) + 1) if (key := f"{name}_{n}" if n else name) not in keys))
    stream.write("[")
    for number, row in enumerate(answer.rows):
        stream.write((",\n" if number else "\n") + json.dumps(dict(zip(keys, map(_for_json, row), strict=True))))
    stream.write("\n]\n")


def _column(console: Console, name: str, values: list[object]) -> list[str]:
    is_numeric = any(isinstance(value, int | float | Decimal) for value in values)
    fractions = [abs(value) for value in values if isinstance(value, float) and value % 1]
    decimals = 0 if not fractions else 2 if min(fractions) >= 10 else 4
    cells = [printable(console, _shown(value, decimals)).replace("\n", " ") for value in (name, *values)]
    width = max(map(cell_len, cells))
    cells.insert(1, "-" * width)
    gaps = (" " * (width - cell_len(cell)) for cell in cells)
    return [gap + cell if is_numeric else cell + gap for cell, gap in zip(cells, gaps, strict=True)]


def _shown(value: object, decimals: int) -> str:
    if isinstance(value, float):
        return f"{value:.2e}" if 0 < abs(value) < 0.0001 else f"{value:.{decimals}f}"
    return "" if value is None else str(value)


def _for_json(value: object) -> object:
    match value:
        case float() | Decimal():
            return float(value) if math.isfinite(value) else None
        case None | int() | str():
            return value
        case list() | tuple():
            return [_for_json(each) for each in value]
        case dict():
            return {str(key): _for_json(each) for key, each in value.items()}
    return str(value)
