"""Make sense of a wide file, in which areas, years, sexes or ages run across the columns."""

import re
from collections import Counter
from dataclasses import replace

from cohortcast.study.known import Known
from cohortcast.study.layout import Layout
from cohortcast.study.problems import Problem
from cohortcast.study.spec import Table
from cohortcast.study.synonyms import Spread, column_named, spread_of
from cohortcast.study.values import OTHER_INITIALS
from cohortcast.study.words import fold

Keys = tuple[tuple[str, str], ...]
Blocks = dict[Keys, dict[str, int]]
"""For each area, year, sex and age named in the headers, the position of each of its measures."""

_OTHER_FIGURES = re.compile(r"\b(rates?|ratio|per ?cent(age)?|share|change|births|deaths|margin)\b|%")
_AFTER_YEAR = r"(?<=\d{4})[-/.]"


def find_blocks(table: Table, file: str, layout: Layout, down: set[str], known: Known) -> tuple[Blocks, list[Problem]]:
    """Return the blocks, if any key that does not run `down` the file runs across it, and their faults."""
    spreads = _spreads(table, layout, down, known)
    across = {name for spread in spreads.values() for name, _ in spread.keys} - {"total"}
    if not across or not table.measures:
        return {}, []

    blocks: Blocks = {}
    faults = []
    for position, spread in _without_repeats(spreads, layout.headers).items():
        keys = dict(spread.keys)
        header = layout.headers[position]
        if across & {"year", "area"} - set(keys) and not ("total" in keys and table.counts):
            continue
        if not (measure := spread.measure or table.sole_measure):
            cause = f"does not say what it counts; name it such as '{table.measures[0]} {header}'"
            return {}, [Problem("unknown column", file, cause, value=header)]
        block = blocks.setdefault(tuple((name, keys.get(name, "total")) for name in sorted(across)), {})
        if block.setdefault(measure, position) != position:
            cause = "two columns stand for the same figures; delete one, or add its year, sex or age to its name"
            faults.append(Problem("repeated column", file, cause, value=header))

    for position in range(min(spreads), max(spreads)):
        header = layout.headers[position]
        if position not in spreads and header[:1].isdigit():
            cause = f"stands among the columns of each {min(across)}, but is not one; correct or delete it"
            faults.append(Problem("unknown column", file, cause, value=header))
    return blocks, faults + _stray_ages(table, file, layout, spreads)


def describe(blocks: Blocks) -> str:
    """Return what the columns were read as, such as `births by year (2010 to 2020)`."""
    labels: dict[str, list[str]] = {}
    for name, label in dict.fromkeys(key for keys in blocks for key in keys if key[1] != "total"):
        labels.setdefault(name, []).append(label)
    measures = " and ".join(dict.fromkeys(measure for block in blocks.values() for measure in block))
    parts = [
        f"{name} ({', '.join(each) if len(each) < 4 else f'{each[0]} to {each[-1]}'})" for name, each in labels.items()
    ]
    return f"{measures} by {' and '.join(parts)}"


def _spreads(table: Table, layout: Layout, down: set[str], known: Known) -> dict[int, Spread]:
    uppers, owns = (_row_of_spreads(table, row, down, known) for row in (layout.upper_headers, layout.headers))
    spreads = {}
    above, is_other = None, False
    for position, own in enumerate(owns):
        if upper := layout.upper_headers[position]:
            is_other = any(uppers) and _names_other_figures(table, upper)
        if own is None or is_other:
            above = None
            continue
        # A name in the upper row is written once, over the first of its columns.
        above = uppers[position] if upper else above
        if above:
            keys = dict(above.keys) | dict(own.keys)
            own = Spread(tuple(keys.items()), own.measure or above.measure, own.time or above.time)
        spreads[position] = own
    return spreads


def _names_other_figures(table: Table, upper: str) -> bool:
    return bool(table.counts and _OTHER_FIGURES.search(fold(upper))) and not spread_of(table, upper)


def _row_of_spreads(table: Table, row: list[str], down: set[str], known: Known) -> list[Spread | None]:
    # Where one header has age 0 so, `2020-10` and `Male (1)` have an age, and not a second year or a footnote.
    if any(re.search(rf"{_AFTER_YEAR}0(-\d+)?$|\(0\)", header) for header in row) and table.age_columns:
        row = [re.sub(rf"{_AFTER_YEAR}(?=\d)|[()]", " ", header) for header in row]
    spreads = [spread_of(table, header) for header in row]
    sexes = {dict(spread.keys).get("sex", "").lower() for spread in spreads if spread}
    # H is a sex only beside another initial.
    unpaired = () if sexes & {"m", "f"} and "male" not in sexes else OTHER_INITIALS
    spreads = [
        spread
        if spread
        and not any(name in down or (name == "sex" and label.lower() in unpaired) for name, label in spread.keys)
        else None
        for spread in spreads
    ]

    if "area" in table.column_names and "area" not in down:
        areas = [bool(header) and not column_named(table, header) and known.is_area(header) for header in row]
        others = sum(
            bool(s and set(dict(s.keys)) - {"total"}) and not is_area for s, is_area in zip(spreads, areas, strict=True)
        )
        if sum(areas) > others:
            return [
                Spread((("area", header),)) if is_area else spread
                for header, spread, is_area in zip(row, spreads, areas, strict=True)
            ]
    return spreads


def _without_repeats(spreads: dict[int, Spread], headers: list[str]) -> dict[int, Spread]:
    """Leave out `2010-2019` beside its years, and `2020 Census` beside `2020`. They are named as not used."""
    years = {s.time.year for s in spreads.values() if s.time and s.time.kind == "year"}
    plain = {
        replace(spread, time=None, measure=None)
        for position, spread in spreads.items()
        if _is_bare(spread, headers[position])
    }
    return {
        position: spread
        for position, spread in spreads.items()
        if not (spread.time and spread.time.kind != "year" and years & {spread.time.year, spread.time.last_year})
        and (_is_bare(spread, headers[position]) or spread.measure or replace(spread, time=None) not in plain)
    }


def _is_bare(spread: Spread, header: str) -> bool:
    return spread.time is None or len(spread.keys) > 1 or fold(header).removesuffix(".0") == spread.time.label


def _stray_ages(table: Table, file: str, layout: Layout, spreads: dict[int, Spread]) -> list[Problem]:
    """Refuse `2020 1` among plain years, whose last digit may be a footnote's."""
    ages = {at: age for at, s in spreads.items() if s.time and (age := dict(s.keys).get([*table.age_columns, ""][0]))}
    years = Counter(spread.time for spread in spreads.values() if spread.time)
    if len(ages) == years.total() or any(years[time] > 1 for at in ages if (time := spreads[at].time)):
        return []
    cause = "may hold an age or a footnote mark, as the other years have no age; write the year alone"
    return [Problem("unknown column", file, cause, value=layout.headers[position]) for position in ages]
