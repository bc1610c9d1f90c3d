"""Decide how a file writes its numbers and dates, from all its cells together."""

from collections.abc import Sequence
from dataclasses import dataclass

from cohortcast.study import numbers
from cohortcast.study.dates import Order, order_of
from cohortcast.study.spec import DATE, Column

Cell = str | float
_NAMES = {".": "point", ",": "comma"}


@dataclass(frozen=True)
class Notation:
    """How one column is written. None stands for what the file leaves open."""

    decimal_mark: str | None = None
    date_order: Order | None = None

    def plain_number(self, text: str) -> str:
        """Return a number as Python writes it and other text unchanged, or raise ValueError if it is in doubt."""
        if (text.isdigit() and text.isascii()) or (self.decimal_mark == "." and numbers.PLAIN.fullmatch(text)):
            return text
        if self.decimal_mark is None and numbers.is_ambiguous(text):
            raise ValueError(numbers.ambiguity(text))
        mark = self.decimal_mark or "."
        if (plain := numbers.plain(text, mark)) is None and numbers.is_number(text):
            raise ValueError(f"does not use a decimal {_NAMES[mark]}, as others in its column do; write them all alike")
        return plain or text


def find_notations(columns: dict[Column, Sequence[Cell]], usual_mark: str | None) -> dict[Column, Notation]:
    """Return the notation of each column, given its distinct cells. Its own evidence comes before the file's."""
    texts = {column: [cell for cell in cells if isinstance(cell, str) and cell] for column, cells in columns.items()}
    figures = [column for column in columns if column.kind.sql_type == "double"]
    proven = {column: _proven_mark(texts[column]) for column in figures}
    marks = set(filter(None, proven.values()))
    order = order_of(text for column in columns if column.kind is DATE for text in texts[column])

    notations = dict.fromkeys(columns, Notation(date_order=order))
    for column in figures:
        mark = proven[column] or (min(marks) if len(marks) == 1 else None)
        if mark is None:
            by_shape = numbers.mark_of_counts(texts[column]) if column.is_count else None
            mark = None if by_shape and usual_mark and by_shape != usual_mark else by_shape or usual_mark
        notations[column] = Notation(mark)
    return notations


def _proven_mark(texts: list[str]) -> str | None:
    unwhole = [text for text in texts if not text.isdigit()]
    # The usual case, which a million different rates should not make slow.
    if all(map(numbers.PLAIN.fullmatch, unwhole)):
        return "." if any(numbers.plain(text, ",") is None for text in unwhole) else None
    return numbers.proven_mark(unwhole)
