"""The command `lineage`. Each table is drawn once, at its nearest, with all its columns that play a part."""

from __future__ import annotations

from collections import defaultdict, deque
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console
from rich.text import Text
from rich.tree import Tree

from cohortcast.cli.terminal import make_console, plain_errors, say
from cohortcast.study.project import project_dir

if TYPE_CHECKING:
    from cohortcast.results.lineage.graph import Graph
    from cohortcast.results.lineage.selects import Column


def lineage(
    column: Annotated[str, typer.Argument(metavar="TABLE.COLUMN", help="A column of a result table or of a model.")],
    depth: Annotated[int | None, typer.Option(min=1, help="How many models back to draw. Default: all.")] = None,
    repeats: Annotated[bool, typer.Option("--repeats", help="Also name the sources that are drawn elsewhere.")] = False,
) -> None:
    """Trace a column back through the models to the input tables. This reads the models, and needs no results."""
    # sqlglot is slow to import, and the other commands do without it.
    from cohortcast.results.lineage.graph import Graph

    with plain_errors():
        graph = Graph(project_dir())
        print_lineage(make_console(), graph, graph.find(column), depth, repeats=repeats)


def print_lineage(console: Console, graph: Graph, start: Column, depth: int | None, *, repeats: bool) -> None:
    columns: dict[str, list[str]] = defaultdict(list)
    reads: dict[str, set[str]] = defaultdict(set)
    for (table, column), sources in sorted(graph.trace(start).items()):
        columns[table].append(column)
        reads[table] |= {source for source, _ in sources if source != table}

    root = Tree(_label(graph, start[0], columns[start[0]]))
    drawn = {start[0]}
    waiting = deque([(start[0], root, 0)])
    while waiting:
        table, branch, level = waiting.popleft()
        if level == depth:
            if reads[table]:
                branch.add(Text("...", "dim"))
            continue
        repeated = sorted(graph.tables[source].label for source in reads[table] & drawn)
        for source in sorted(reads[table] - drawn):
            drawn.add(source)
            waiting.append((source, branch.add(_label(graph, source, columns[source])), level + 1))
        if repeats and repeated:
            branch.add(Text(f"drawn elsewhere: {', '.join(repeated)}", "dim"))
    console.print(root)
    if not repeats and sum(map(len, reads.values())) >= len(columns):
        say(console, "Each table is drawn once, though several may read it. --repeats shows those links too.", "dim")

    inputs = sorted(
        (graph.tables[table].label, names) for table, names in columns.items() if graph.tables[table].is_input
    )
    say(console, "\nInputs" if inputs else "\nNo input gives its values: the models write or count them.", "bold")
    for label, names in inputs:
        say(console, f"  {label}: {', '.join(names)}")


def _label(graph: Graph, name: str, columns: list[str]) -> Text:
    table = graph.tables[name]
    kind = "input" if table.is_input else "Python" if table.is_python else "stepwise" if graph.is_stepwise(name) else ""
    return Text.assemble(
        (table.label, "bold green" if table.is_input else "bold"),
        f" ({kind})" if kind else "",
        f": {', '.join(columns)}",
    )
