"""Add blocks to a table so that nothing is counted twice. The user's rows come first, and then the higher rank."""

from collections import defaultdict
from dataclasses import replace

from cohortcast.importers.destination.blocks import EVENTS, Block
from cohortcast.importers.destination.tables import StudyTable
from cohortcast.importers.extract import Rank
from cohortcast.importers.report import Report

_CUT = "cut in proportion to time"


def merge(table: StudyTable, incoming: list[Block], report: Report, *, over_own: bool) -> None:
    """Of equal ranks the last block wins, as a newer download of the same file should."""
    merger = _Merger(table, report, over_own)
    for block in sorted(incoming, key=_rank)[::-1]:
        merger.offer(block)


class _Merger:
    def __init__(self, table: StudyTable, report: Report, over_own: bool) -> None:
        self._table = table
        self._report = report
        self._over_own = over_own
        self._by_series: dict[tuple[str, ...], list[Block]] = defaultdict(list)
        self._own_by_area: dict[str, list[Block]] = defaultdict(list)
        self._settled: set[Block] = set()
        for block in table.blocks:
            self._by_series[block.series].append(block)
            if not block.origin:
                self._own_by_area[block.area].append(block)

    def offer(self, block: Block) -> None:
        if self._is_there(block):
            return
        rivals = [other for other in self._by_series[block.series] if other.overlaps(block)]
        better = [other for other in rivals if other.origin and (other in self._settled or _rank(other) > _rank(block))]
        own = [] if self._over_own else [other for other in self._own_by_area[block.area] if _contradicts(block, other)]
        pieces = block.outside([*own, *better])
        if own:
            self._tally(block, f"{_CUT} to fit your own" if pieces else "left out, as yours stand; --replace overrules")
        elif better:
            self._tally(block, f"{_CUT if pieces else 'left out'} in favour of {_file(better[0])}")
        for piece in pieces:
            if not self._is_there(piece):
                self._place(piece)

    def _is_there(self, block: Block) -> bool:
        for other in self._by_series[block.series]:
            if other.start == block.start and other.digest == block.digest:
                if other.origin and _rank(block) > _rank(other):
                    self._remove(other)
                    self._add(other := replace(other, origin=block.origin))
                self._settled.add(other)
                self._tally(block, "already there")
                return True
        return False

    def _place(self, block: Block) -> None:
        for other in [other for other in self._by_series[block.series] if other.overlaps(block)]:
            self._remove(other)
            # What the same file once gave for a longer period was misdated, and none of it is left.
            remains = other.outside([block]) if other.origin not in (None, block.origin) else []
            for piece in remains:
                self._add(piece)
            fate = f"of {_file(other)} {_CUT if remains else 'replaced'}"
            self._report.count(_file(block), block.table, fate, len(other.rows))
        self._add(block)
        self._settled.add(block)
        self._tally(block, "added")

    def _add(self, block: Block) -> None:
        self._table.add(block)
        self._by_series[block.series].append(block)

    def _remove(self, block: Block) -> None:
        self._table.remove(block)
        self._by_series[block.series].remove(block)

    def _tally(self, block: Block, fate: str) -> None:
        self._report.count(_file(block), block.table, fate, len(block.rows))


def _contradicts(block: Block, own: Block) -> bool:
    """A total sets the level of a breakdown, so it would overrule the user's rows. Ages add to a total harmlessly."""
    if block.table in EVENTS:
        return block.overlaps(own) and (own.has_ages or not block.has_ages)
    return block.overlaps(own) and (block.table == "life_tables" or block.series == own.series)


def _rank(block: Block) -> Rank:
    rank = block.origin.rank if block.origin else ()
    # Two tables of one census or one vintage differ only in their detail, which counts after all else.
    return (*rank, 0, len(block.rows)) if block.table == "population" else rank


def _file(block: Block) -> str:
    return block.origin.file if block.origin else "your own"
