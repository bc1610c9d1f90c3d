"""The command `compare`: why two results, or two scenarios, differ."""

from pathlib import Path
from typing import Annotated

import pandas as pd
import typer
from rich.console import Console

import cohortcast
from cohortcast.cli.options import RESULTS, Schema
from cohortcast.cli.terminal import make_console, plain_errors, print_columns, print_section, say
from cohortcast.results.compare.split import MAIN_PARTS, PARTS
from cohortcast.results.destination import DATABASE_NAME
from cohortcast.results.explain.ledger import Entry, in_tenths

_LISTED = 20
_HEADINGS = {
    "setting": "Settings",
    "method_setting": "Settings that come with the method",
    "assumption": "Assumptions",
    "count": "Counts of this area",
    "input": "Input files",
    "version": "Versions",
}


def compare(
    old: Annotated[str, typer.Argument(help="The folder or file of the earlier results, or a scenario.")],
    new: Annotated[str, typer.Argument(help="The folder or file of the later results, or another scenario.")],
    area: Annotated[
        str | None, typer.Option(help="The code or name of an area of any level. Default: all that both have.")
    ] = None,
    year: Annotated[int | None, typer.Option(help="Default: the last that both have.")] = None,
    results: Annotated[
        Path | None, typer.Option(metavar="PATH", help="The results that hold the two scenarios. Default: results.")
    ] = None,
    scenario: Annotated[str | None, typer.Option(help="The scenario of two results. Default: the baseline.")] = None,
    old_scenario: Annotated[str | None, typer.Option(help="The scenario of OLD, if it has another name.")] = None,
    schema: Schema = None,
) -> None:
    """Split the difference between two results or scenarios into its components, and list what was changed."""
    if results is None and RESULTS.exists() and not any(map(_holds_results, (old, new))):
        results = RESULTS
    with plain_errors():
        sides = (old, new) if results else tuple(_opened(side, schema) for side in (old, new))
        comparison = cohortcast.compare(
            *sides,
            results=cohortcast.open_results(results, schema=schema) if results else None,
            area=area,
            year=year,
            scenario=scenario,
            old_scenario=old_scenario,
        )
    print_comparison(make_console(), comparison, ("", "") if results else (f"{old}, ", f"{new}, "))


def _holds_results(given: str) -> bool:
    return Path(given).is_file() or (Path(given) / DATABASE_NAME).is_file()


def _opened(given: str, schema: str | None) -> cohortcast.Results:
    if not _holds_results(given):
        raise cohortcast.RequestRefusedError(
            f"There are no results in {given}. Name two folders that `cohortcast build` wrote, "
            "or two scenarios and their folder with --results."
        )
    return cohortcast.open_results(given, schema=schema)


def print_comparison(console: Console, comparison: cohortcast.Comparison, places: tuple[str, str]) -> None:
    parts = comparison.parts
    old, new, difference = parts.sum()
    share = f" ({difference / old:+.1%})" if old > 0 else ""
    outcome = f"{abs(difference):,.1f} {'more' if difference > 0 else 'fewer'} people{share}"
    say(console, f"{comparison.area} in {comparison.year}: {outcome if round(difference, 1) else 'the same'}", "bold")
    say(console, f"Old: {places[0]}{comparison.old}\nNew: {places[1]}{comparison.new}")
    if comparison.warnings:
        print_section(console, "Warning", comparison.warnings)

    parts = parts[parts.index.isin(MAIN_PARTS) | parts.round(1).any(axis=1)]
    entries = in_tenths([Entry(PARTS[str(part)], persons) for part, persons in parts["difference"].items()], difference)
    rows = [*zip(entries, parts["old"], parts["new"], strict=True)]
    rows.append((Entry(f"= Population in {comparison.year}", difference), old, new))
    lines = [(entry.label, f"{was:z,.1f}", f"{now:z,.1f}", f"{entry.persons:+z,.1f}") for entry, was, now in rows]
    print_columns(console, "What makes the difference", [("", "Old", "New", "Difference"), *lines])

    for kind, heading in _HEADINGS.items():
        changes = comparison.changes[comparison.changes["kind"] == kind]
        lines_of_kind = [_in_words(*change) for change in changes.itertuples(index=False)]
        if kind != "setting" and len(changes) > _LISTED:
            lines_of_kind[_LISTED:] = [f"and {len(changes) - _LISTED:,} more"]
        if lines_of_kind:
            print_section(console, heading, lines_of_kind)
    if comparison.changes.empty:
        print_section(console, "What was changed", ["Nothing that the results record."])
    if comparison.notes:
        print_section(console, "Notes", comparison.notes)


def _in_words(kind: str, name: str, old: str | None, new: str | None) -> str:
    if kind == "input":
        return f"{name}: {'added' if pd.isna(old) else 'removed' if pd.isna(new) else 'changed'}"
    return f"{name}: {'none' if pd.isna(old) else old} -> {'none' if pd.isna(new) else new}"
