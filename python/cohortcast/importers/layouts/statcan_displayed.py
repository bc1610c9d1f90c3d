"""Statistics Canada's CSV as displayed, in English or French: a title, a printed table and footnotes."""

import re

import pandas as pd

from cohortcast.importers.cubes.canada import CANADA, geography, is_geography
from cohortcast.importers.cubes.crosstab import figures, filled, stacked, unfolded
from cohortcast.importers.cubes.cube import Cube, Dimension, Role
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.extract import Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source
from cohortcast.study.formats.delimited import split_text

_NUMBER = re.compile(r'^"?Table(au)?\s?:\s(\d\d-\d\d-\d{4})', re.MULTILINE)
# The footnotes have quotes within quotes, and are no CSV.
_END = re.compile(r'^"?(Symbol legend|Footnotes|How to cite|Légende|Renvois?|Comment citer)', re.MULTILINE)
_UNKNOWN = ("..", "...", "x", "F", "")
_FLAG = r"(?<=\d)[A-Eprst]{1,3}$"
_FIGURE = re.compile(r"-?\d{1,3}([,\s]\d{3})*([.,]\d+)?[A-Eprst]{0,3}|\.{2,3}|x|F")
_MARKS = re.compile(r"(?<!No\.)(?<!n°)( \d\d?)+$")


def recognises(source: Source) -> bool:
    return bool(_NUMBER.search(source.text[:2000]))


def read(source: Source, options: Options) -> Extract:
    number = _NUMBER.search(source.text)
    assert number is not None
    if not (end := _END.search(source.text)):
        raise ImportRefusedError(f"lacks the lines that end a table of Statistics Canada; {CUT_OFF}")
    grid = split_text(source.text[: end.start()])
    lines = {at + 1: grid.row(at) for at in range(len(grid.cells))}
    title = _MARKS.sub("", lines[1][0]) if lines else ""
    lines = {row: cells for row, cells in lines.items() if any(cells[1:])}
    last = next(reversed(lines.values()), [""])
    side = 1 + max((at for at, cell in enumerate(last) if not _FIGURE.fullmatch(cell)), default=0)
    data = [row for row, cells in lines.items() if any(map(_FIGURE.fullmatch, cells[side:]))]
    heads = [cells for row, cells in lines.items() if data and row < data[0] and any(cells[:side])]
    if not heads:
        raise ImportRefusedError(f"has no rows of figures under a header; {CUT_OFF}")

    units, unit = {}, [""] * (len(last) - side)
    for row, cells in lines.items():
        if row not in data and not any(cells[:side]):
            unit = filled([cells[side:]])[0]
        elif row > data[0] and row not in data:
            raise ImportRefusedError(f"row {row} has no figures; {CUT_OFF}")
        units[row] = unit
    # The last line of the header names the dimensions down the side, and so has no room for the name of its own.
    names = [*(cells[side - 1] for cells in heads[:-1]), ""]
    across = list(map(_dimension, names, filled([cells[side:] for cells in heads])))
    down = list(map(_dimension, heads[-1], filled([[lines[row][at] for row in data] for at in range(side)])))
    dimensions = unfolded(down, across, len(data), len(unit))
    dimensions.append(Dimension("unit", [each for row in data for each in units[row]], Role.UNIT))

    texts = stacked(pd.DataFrame([lines[row][side:] for row in data], index=data))
    values = figures(texts.str.replace(_FLAG, "", regex=True), "," if number[1] else ".", _UNKNOWN)
    extract = Extract(source.name, f"Statistics Canada, table {number[2]} as displayed")
    if texts.str.contains(_FLAG).any():
        extract.notes.append("values with a flag of quality or revision are taken as they are")
    cube = Cube(values, dimensions, title, day="July 1, or the first day of a quarter", place=CANADA)
    return read_cubes(extract, [cube], options)


def _dimension(name: str, marked: list[str]) -> Dimension:
    name, labels = _MARKS.sub("", name), [_MARKS.sub("", label) for label in marked]
    return geography(labels) if is_geography(name, labels) else Dimension(name, labels)
