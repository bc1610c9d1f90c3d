"""PC-Axis, the .px files of the Nordic, Baltic, Irish, Spanish, Swiss and many other agencies."""

import itertools
import math
import re

import pandas as pd

from cohortcast.importers.cubes.crosstab import DOTS, figures
from cohortcast.importers.cubes.cube import MOST_CELLS, Cube, Dimension, Role, constant, crossed
from cohortcast.importers.cubes.publishers import published_by
from cohortcast.importers.cubes.px_syntax import Keywords, split_px
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.extract import Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source

_START = re.compile(r"\s*(CHARSET|AXIS-VERSION|CODEPAGE|LANGUAGE|CREATION-DATE|DECIMALS|MATRIX|SUBJECT-\w+|TITLE) ?=")
_SIDES = ("STUB", "HEADING")


class _Metadata:
    """The keywords in English if the file has them, and otherwise in its own language."""

    def __init__(self, keywords: Keywords) -> None:
        self._keywords = keywords
        self._language = "en" if ("en", "STUB") in keywords or ("en", "HEADING") in keywords else ""

    def items(self, *key: str) -> list[str]:
        return self._keywords.get((self._language, *key), [])

    def text(self, *key: str) -> str:
        return " ".join(self.items(*key) or self._keywords.get(("", *key), []))

    def in_own_language(self, keyword: str, variable: str) -> list[str]:
        """Return what a file may give only once for all languages."""
        names = [self._keywords.get((language, side), []) for language in (self._language, "") for side in _SIDES]
        own = dict(zip(names[0] + names[1], names[2] + names[3], strict=False)).get(variable, "")
        return self.items(keyword, variable) or self._keywords.get(("", keyword, own), [])


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text))


def read(source: Source, options: Options) -> Extract:
    keywords, data = split_px(source.text)
    meta = _Metadata(keywords)
    variables = [_variable(meta, name) for side in _SIDES for name in meta.items(side)]
    if any(key[1] == "KEYS" for key in keywords):
        data = _in_full(meta, variables, data)
    cells = pd.Series([cell.strip('"') for _, cell in data], index=[row for row, _ in data], name="value", dtype=object)
    dimensions = crossed(variables, len(cells))
    if contents := next((each for each in dimensions if each.role is Role.MEASURE), None):
        units = {key: meta.text("UNITS", label) or meta.text("UNITS") for key, label in contents.categories.items()}
        dimensions.append(Dimension("unit", [units[key] for key in contents.keys], Role.UNIT))
    else:
        dimensions.append(constant("unit", meta.text("UNITS"), len(cells), Role.UNIT))

    extract = Extract(source.name, f"PC-Axis, {meta.text('MATRIX')[:40]} of {meta.text('SOURCE')[:60] or 'no source'}")
    title = meta.text("TITLE") or meta.text("CONTENTS")
    day = "\n".join(map(meta.text, ("REFPERIOD", "CONTENTS", "DESCRIPTION")))
    cube = Cube(figures(cells, ".", DOTS, nothing=("-",)), dimensions, title, day=day)
    return read_cubes(extract, [published_by(cube, meta.text("SOURCE"), meta.text("MATRIX"), extract.notes)], options)


def _variable(meta: _Metadata, name: str) -> Dimension:
    if not (labels := meta.items("VALUES", name)):
        raise ImportRefusedError(f"has no VALUES for {name[:80]!r}; {CUT_OFF}")
    codes = meta.in_own_language("CODES", name)
    keys = codes if len(set(codes)) == len(codes) == len(labels) else labels
    by_label = dict(zip(labels, keys, strict=True)) | dict(zip(keys, keys, strict=True))
    elimination = "".join(meta.items("ELIMINATION", name))
    pairs = [[by_label.get(part, "") for part in item.split("\t")] for item in meta.items("HIERARCHIES", name)]
    role = Role.TIME if meta.items("TIMEVAL", name) else Role.MEASURE if name == meta.text("CONTVARIABLE") else None
    return Dimension(
        name,
        keys,
        role,
        dict(zip(keys, labels, strict=True)),
        total=by_label.get(elimination),
        is_additive=elimination == "YES",
        parents={pair[1]: pair[0] for pair in pairs if len(pair) == 2} or None,
        asides={key: meta.text("REFPERIOD", label) for key, label in zip(keys, labels, strict=True)},
    )


def _in_full(meta: _Metadata, variables: list[Dimension], data: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """With KEYS, each row starts with its categories, and rows of zeros are left out."""
    side = len(meta.items("STUB"))
    width = math.prod(len(each.keys) for each in variables[side:])
    if not data or len(data) % (side + width) or math.prod(len(each.keys) for each in variables) > MOST_CELLS:
        raise ImportRefusedError(f"its rows do not fit its KEYS, or it has over {MOST_CELLS:,} cells; {CUT_OFF}")
    spellings = [{label: key for key, label in each.labels.items()} | {k: k for k in each.keys} for each in variables]
    rows = {}
    for start in range(0, len(data), side + width):
        row, cells = data[start][0], data[start : start + side + width]
        key = tuple(spelt.get(cell.strip('" ')) for spelt, (_, cell) in zip(spellings, cells[:side], strict=False))
        if None in key or key in rows:
            raise ImportRefusedError(f"row {row} has a key that is repeated or not among the VALUES; {CUT_OFF}")
        rows[key] = cells[side:]
    zeros = [(data[0][0], "0")] * width
    return [
        cell for key in itertools.product(*(each.keys for each in variables[:side])) for cell in rows.get(key, zeros)
    ]
