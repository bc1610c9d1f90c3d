"""Keep a series of July estimates to one vintage. The Bureau revises every year of a decade with each new one."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import date

from cohortcast.importers.destination.blocks import Block, Origin, Row
from cohortcast.importers.extract import Basis, Rank


def tie_to_newest(incoming: list[Block], stored: Iterable[Block], overlapping: Collection[str]) -> list[Block]:
    """Return the best ages of each estimate scaled to the newest total, where that is of a later vintage.

    Such a block's rank has the vintage of its ages, and then that of its total.
    """
    touched = {(block.area, block.start) for block in incoming}
    rivals: dict[tuple[str, date], list[Block]] = defaultdict(list)
    for block in (*stored, *incoming):
        if (block.area, block.start) in touched and _is_estimate(_rank(block)):
            rivals[block.area, block.start].append(block)

    tied = []
    for blocks in rivals.values():
        best, newest = max(blocks, key=_rank), max(blocks, key=lambda block: _rank(block)[-1])
        people = sum(_people(row) for row in best.rows if row.get("subgroup") not in overlapping)
        if best.origin and best.has_ages and people and _rank(newest)[-1] > _rank(best)[-1]:
            factor = sum(_people(row) for row in newest.rows if row.get("subgroup") not in overlapping) / people
            origin = Origin(best.origin.file, (*_rank(best)[:4], _rank(newest)[-1]))
            tied.append(replace(best, rows=_scaled(best.rows, factor, overlapping), origin=origin))
    return tied


def _scaled(rows: list[Row], factor: float, overlapping: Collection[str]) -> list[Row]:
    """Round the running total, so that whole persons add up to the new total."""
    running: dict[str, float] = defaultdict(float)
    scaled = []
    for row in rows:
        group = row["subgroup"] if row.get("subgroup") in overlapping else ""
        before = round(running[group])
        running[group] += factor * _people(row)
        scaled.append(row | {"population": str(round(running[group]) - before)})
    return scaled


def _is_estimate(rank: Rank) -> bool:
    """Only a series that has vintages can be revised."""
    return len(rank) >= 4 and rank[2] == Basis.ESTIMATE and rank[3] > 0


def _rank(block: Block) -> Rank:
    return block.origin.rank if block.origin else ()


def _people(row: Row) -> float:
    return float(row["population"])
