"""A table of GENESIS, the database of Destatis and the German states, as CSV: titles, a printed table and a rule."""

import re
from dataclasses import replace

import pandas as pd

from cohortcast.importers.cubes.crosstab import filled, stacked, unfolded
from cohortcast.importers.cubes.cube import Cube, Dimension, Role, constant
from cohortcast.importers.cubes.days import time_named
from cohortcast.importers.cubes.germany import AREA_CODE, GERMANY, are_states, genesis_figures, german_areas
from cohortcast.importers.cubes.measures import is_projection, names_measure
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.cubes.roles import is_name, is_of_others
from cohortcast.importers.extract import Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source
from cohortcast.study.formats.delimited import split_text
from cohortcast.study.words import fold, is_total

_START = re.compile(r'\s*"?(?:GENESIS-)?(Tabelle|Table): (\d{5}[\w-]*)')
_RULE = re.compile(r'^"?_{5}', re.MULTILINE)
_UNIT = re.compile(r"Anzahl|number|Personen|1000|Tsd\.?|Prozent|percent|%|Jahre|years")
_WITH_UNIT = re.compile(r"(.+) \(([^()]+)\)")
_QUALITY = {"", "e", "p", "r", "s", "v", "()"}

Lines = dict[int, list[str]]


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text))


def read(source: Source, options: Options) -> Extract:
    start = _START.match(source.text)
    assert start is not None
    if not (rule := _RULE.search(source.text)):
        raise ImportRefusedError(f"lacks the rule that ends a table of GENESIS; {CUT_OFF}")
    grid = split_text(source.text[: rule.start()])
    lines = {at + 1: cells for at in range(len(grid.cells)) if any(cells := grid.row(at))}
    top = next((row for row, cells in lines.items() if any(cells[1:])), 0)
    first = next((row for row, cells in lines.items() if row > top and cells[0]), 0)
    if not (top and first) or lines[top][0]:
        raise ImportRefusedError(f"has no rows of figures under a header; {CUT_OFF}")
    titles = [cells[0] for row, cells in lines.items() if row < top][1:]
    heads = [cells for row, cells in lines.items() if top <= row < first]
    side = min(next(at for at, cell in enumerate(cells) if cell) for cells in heads)
    data = {row: cells for row, cells in lines.items() if row >= first and any(cells[side:])}
    # Newer downloads follow each column with one of marks of quality.
    columns = [
        at
        for at in range(side, len(heads[0]))
        if any(cells[at] for cells in heads) and not {cells[at] for cells in data.values()} <= _QUALITY
    ]
    if not columns:
        raise ImportRefusedError(f"has no rows of figures under a header; {CUT_OFF}")

    extract = Extract(source.name, f"GENESIS table {start[2]}")
    texts = stacked(pd.DataFrame([[cells[at] for at in columns] for cells in data.values()], index=list(data)))
    across = _across(filled([[cells[at] for at in columns] for cells in heads], "Insgesamt"), " ".join(titles))
    down = _down({row: cells for row, cells in lines.items() if row >= first}, side)
    dimensions = unfolded(down, across, len(data), len(columns))
    title = _add_titles(dimensions, titles, len(texts))
    values = genesis_figures(texts, is_german=start[1] == "Tabelle")
    is_national = any(each.role is Role.AREA for each in dimensions) or re.search(
        "Deutschland|Germany", " ".join(titles)
    )
    cube = Cube(values, dimensions, title, day=" ".join(titles), place=GERMANY if is_national else None)
    return read_cubes(extract, [replace(cube, is_projection=is_projection(" ".join(titles)))], options)


def _across(lines: list[list[str]], titles: str) -> list[Dimension]:
    """A line of the header may only name the dimension under it, which the titles then name too."""
    dimensions, name = [], ""
    for at, labels in enumerate(lines):
        named = {label for label in labels if not is_total(label)}
        only = next(iter(named)) if len(named) == 1 else ""
        is_label = names_measure(only) or time_named(only) or are_states([only]) or _UNIT.fullmatch(only)
        is_known = fold(only) in fold(titles) or any(is_name(only, role) for role in (Role.TIME, Role.SEX))
        if only and is_known and not (is_label or name) and at + 1 < len(lines):
            name = only
        else:
            dimensions.append(_dimension(name, labels))
            name = ""
    return dimensions


def _down(lines: Lines, side: int) -> list[Dimension]:
    """A row without figures heads those below it, and a column of codes is followed by their names."""
    rows, heading = [], ""
    for cells in lines.values():
        if any(cells[side:]):
            rows.append([heading, *cells[:side]])
        else:
            heading = " ".join(filter(None, cells))
    columns = filled([list(column) for column in zip(*rows, strict=True) if any(column)], "Insgesamt")
    dimensions = []
    while columns:
        labels = columns.pop(0)
        if columns and all(AREA_CODE.fullmatch(label) or is_total(label) for label in labels):
            dimensions.append(german_areas(columns.pop(0), labels))
        else:
            dimensions.append(_dimension("", labels))
    return dimensions


def _dimension(name: str, labels: list[str]) -> Dimension:
    if are_states(labels) and not is_of_others(name):
        return german_areas(labels)
    return Dimension(name, labels, Role.UNIT if all(map(_UNIT.fullmatch, labels)) else None)


def _add_titles(dimensions: list[Dimension], titles: list[str], size: int) -> str:
    """Add what the titles say of the whole table, and return what it counts: `Bevölkerungsstand (Anzahl)`."""
    title = titles[0].partition(":")[0] if titles else ""
    for line in titles[1:]:
        name, colon, label = line.rpartition(": ")
        if time_named(label) or (
            colon and not re.search("Tiefe|depth", name) and line == titles[-1] and not _WITH_UNIT.fullmatch(line)
        ):
            dimensions.append(constant(name, label, size))
        elif (match := _WITH_UNIT.fullmatch(line)) and (line == titles[-1] or _UNIT.fullmatch(match[2])):
            title = match[1] if names_measure(title) else f"{title}: {match[1]}"
            dimensions.append(constant("unit", match[2], size, Role.UNIT))
    return title
