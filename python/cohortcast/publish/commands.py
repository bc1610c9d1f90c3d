"""The commands that read results. Each imports what it needs as it runs, so that the others start quickly."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from io import TextIOWrapper
from pathlib import Path
from typing import Annotated

import typer

from cohortcast._terminal import make_console, say
from cohortcast.publish.database import open_results
from cohortcast.publish.errors import ExportFailedError, RequestRefusedError
from cohortcast.publish.export import FileFormat, export_results

_RESULTS = Path("results")

ResultsPath = Annotated[Path, typer.Option(metavar="PATH", help="The folder of a build, or its database file.")]
Verbatim = Annotated[
    bool, typer.Option("--verbatim", help="In CSV, put no apostrophe before text that a spreadsheet would run.")
]


class AnswerFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def export(
    results: ResultsPath = _RESULTS,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", file_okay=False, help="The folder to write to. Default: export, in the results."),
    ] = None,
    formats: Annotated[
        list[FileFormat] | None, typer.Option("--format", case_sensitive=False, help="Repeat for more. Default: all.")
    ] = None,
    table: Annotated[
        list[str] | None, typer.Option(help="A table for Parquet and CSV; repeat for more. Default: all.")
    ] = None,
    scenario: Annotated[list[str] | None, typer.Option(help="A scenario; repeat for more. Default: all.")] = None,
    verbatim: Verbatim = False,
) -> None:
    """Write the results as Parquet, as CSV, and as a workbook with areas and ages down and years across."""
    with _plain_errors(), open_results(results) as database:
        folder = out or database.path.parent / "export"
        for written in export_results(database, folder, formats or [], table or [], scenario or [], verbatim=verbatim):
            say(make_console(), f"  wrote  {written}")


def sql(
    query: Annotated[str, typer.Argument(help="One select, or - to read it from standard input.")],
    results: ResultsPath = _RESULTS,
    answer_format: Annotated[
        AnswerFormat, typer.Option("--format", case_sensitive=False, help="How to print the answer.")
    ] = AnswerFormat.TABLE,
    dialect: Annotated[
        str | None, typer.Option(help="The SQL that the query is written in, such as tsql or postgres.")
    ] = None,
    verbatim: Verbatim = False,
) -> None:
    """Answer a query on the results. It can change nothing, and read no other file."""
    from cohortcast.publish import answers
    from cohortcast.publish.query import read_query, run_query

    with _plain_errors(), open_results(results) as database:
        query = read_query(query)
        if dialect:
            from cohortcast.publish.dialects import translate

            query = translate(query, dialect)
        answer = run_query(database, query)
        if answer_format is AnswerFormat.TABLE:
            answers.print_table(make_console(), answer)
        elif answer_format is AnswerFormat.JSON:
            answers.write_json(sys.stdout, answer)
        else:
            if isinstance(sys.stdout, TextIOWrapper):
                sys.stdout.reconfigure(encoding="utf-8")
            answers.write_csv(sys.stdout, answer, verbatim=verbatim)


def explain(
    area: Annotated[str, typer.Argument(help="The code or name of an area of any level.")],
    year: Annotated[int, typer.Argument(help="A year from the launch to the horizon.")],
    results: ResultsPath = _RESULTS,
    scenario: Annotated[str | None, typer.Option(help="Default: the baseline, or one with migration.")] = None,
    subgroup: Annotated[str | None, typer.Option(help="A subgroup's code or name. Default: all together.")] = None,
    sex: Annotated[str | None, typer.Option(help="male or female. Default: both.")] = None,
    age: Annotated[str | None, typer.Option(help="Such as 22, 20-24 or 65+. Default: all.")] = None,
) -> None:
    """Show how a population arose: its start, each component, the rates and their sources, and the controls."""
    from cohortcast.publish.explain.question import read_question
    from cohortcast.publish.explain.story import print_explanation

    with _plain_errors(), open_results(results) as database:
        question = read_question(database, area, year, scenario=scenario, subgroup=subgroup, sex=sex, age=age)
        print_explanation(make_console(), question)


def lineage(
    column: Annotated[str, typer.Argument(metavar="TABLE.COLUMN", help="A column of a result table or of a model.")],
    depth: Annotated[int | None, typer.Option(min=1, help="How many models back to draw. Default: all.")] = None,
    repeats: Annotated[bool, typer.Option("--repeats", help="Also name the sources that are drawn elsewhere.")] = False,
) -> None:
    """Trace a column back through the models to the input tables. This reads the models, and needs no results."""
    from cohortcast._project import project_dir
    from cohortcast.publish.lineage.graph import Graph
    from cohortcast.publish.lineage.tree import print_lineage

    with _plain_errors():
        graph = Graph(project_dir())
        print_lineage(make_console(), graph, graph.find(column), depth, repeats=repeats)


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except (RequestRefusedError, ExportFailedError) as error:
        say(make_console(stderr=True), str(error))
        raise typer.Exit(1 if isinstance(error, ExportFailedError) else 2) from None
