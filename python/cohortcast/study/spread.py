"""Make sense of a wide file, in which years, sexes or ages run across the columns."""

from cohortcast.study.layout import Layout
from cohortcast.study.problems import Problem
from cohortcast.study.spec import Table
from cohortcast.study.synonyms import Spread, spread_of

Keys = tuple[tuple[str, str], ...]
Blocks = dict[Keys, dict[str, int]]
"""For each year, sex and age named in the headers, the position of each of its measures."""


def find_blocks(table: Table, file: str, layout: Layout, down: set[str]) -> tuple[Blocks, list[Problem]]:
    """Return the blocks, if any key that does not run `down` the file runs across it, and their faults."""
    spreads = _spreads(table, layout, down)
    across = {name for spread in spreads.values() for name, _ in spread.keys} - {"total"}
    if not across or not table.measures:
        return {}, []

    blocks: Blocks = {}
    faults = []
    for position, spread in spreads.items():
        keys = dict(spread.keys)
        header = layout.headers[position]
        if "year" in across and "year" not in keys and not ("total" in keys and table.counts):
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
    return blocks, faults


def _spreads(table: Table, layout: Layout, down: set[str]) -> dict[int, Spread]:
    spreads = {}
    above = None
    for position, (upper, header) in enumerate(zip(layout.upper_headers, layout.headers, strict=True)):
        own = spread_of(table, header)
        if own is None or down & dict(own.keys).keys():
            above = None
            continue
        # A name in the upper row is written once, over the first of its columns.
        above = spread_of(table, upper) if upper else above
        if above and not down & dict(above.keys).keys():
            own = Spread(tuple((dict(above.keys) | dict(own.keys)).items()), own.measure or above.measure)
        spreads[position] = own
    return spreads
