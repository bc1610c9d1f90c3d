"""Match a file's headers to the columns of its table."""

from dataclasses import dataclass

from cohortcast.study.known import Known
from cohortcast.study.layout import Layout
from cohortcast.study.notes import Note, quoted
from cohortcast.study.problems import Problem, Problems, nearest
from cohortcast.study.spec import Table
from cohortcast.study.spread import Blocks, describe, find_blocks
from cohortcast.study.synonyms import LIFE_TABLE_SYMBOLS, column_named
from cohortcast.study.tables import TABLES
from cohortcast.study.words import keyword

# Dropping one of these in silence would change what the rows mean. Elsewhere, a level or a size describes the area.
_KEYS = {column.name for table in TABLES for column in table.columns if column.key}
_MEANINGFUL = (_KEYS | {"is_projected"}) - {"level", "size"}


@dataclass(frozen=True)
class Headers:
    positions: dict[str, int]
    """Where each column is that runs down the file."""
    blocks: Blocks
    """Where the figures are, if they run across it."""
    area: str | None = None
    """The area of every row, if the file names none."""


def match_headers(
    table: Table, file: str, layout: Layout, known: Known, problems: Problems, notes: list[Note]
) -> Headers | None:
    """Return where the table's columns are, or None if the headers leave their meaning in doubt."""
    claims = _claims(table, layout.headers)
    blocks, faults = find_blocks(table, file, layout, set(claims) - set(table.measures), known)
    across = {position for block in blocks.values() for position in block.values()}
    if blocks:
        claims = {name: found for name, found in claims.items() if name not in table.measures}
    faults += [
        Problem("repeated column", file, "two columns have this name; delete or rename one", value=name)
        for name, found in claims.items()
        if len(found) > 1 and found[0][0] == found[1][0]
    ]
    positions = {name: found[0][1] for name, found in claims.items()}
    for spare in [name for name in LIFE_TABLE_SYMBOLS if name in claims and claims[name][0][0] > 0][1:]:
        del positions[spare]

    present = {*positions, *(name for keys, block in blocks.items() for name in (*dict(keys), *block))}
    area = known.sole_area if "area" in table.column_names and "area" not in present else None
    unread = []
    absent = [name for name in table.column_names if name not in present]
    for position, header in enumerate(layout.headers):
        if not header or position in across or position in positions.values():
            continue
        if not column_named(table, header) and (meant := nearest(keyword(header), absent)):
            present.add(meant)
            faults.append(Problem("unknown column", file, f"no such column; did you mean {meant!r}?", value=header))
        elif not column_named(table, header) and keyword(header) in _MEANINGFUL:
            cause = f"{table.name} has no such column; use only {', '.join(table.column_names)}"
            faults.append(Problem("unknown column", file, cause, value=header))
        else:
            unread.append(header)

    puzzle = f" (not understood: {quoted(unread)})" if unread else ""
    puzzle += f" (its columns were read as {describe(blocks)})" if blocks else ""
    for fault in (faults := faults or _missing(table, file, present | ({"area"} if area else set()), puzzle)):
        problems.add(fault)
    guessed = [f"{layout.headers[at]!r} as {name}" for name, at in positions.items() if claims[name][0][0] > 0]
    if guessed and not faults:
        notes.append(Note("info", "columns_matched", f"{file}: read {', '.join(guessed)}."))
    if blocks and not faults:
        notes.append(Note("info", "wide_table", f"{file}: read its columns as {describe(blocks)}."))
    if area and not faults:
        notes.append(Note("info", "columns_matched", f"{file} names no area, and is read as that of {area!r}."))
    return None if faults else Headers(positions, blocks, area)


def _claims(table: Table, headers: list[str]) -> dict[str, list[tuple[int, int]]]:
    """Return the rank and position of the headers that name each column, the best first."""
    claims: dict[str, list[tuple[int, int]]] = {}
    for position, header in enumerate(headers):
        if named := column_named(table, header):
            claims.setdefault(named[0], []).append((named[1], position))
    return {name: sorted(found) for name, found in claims.items()}


def _missing(table: Table, file: str, present: set[str], puzzle: str) -> list[Problem]:
    faults = []
    for column in table.columns:
        if column.required and column.name not in present:
            cure = (
                "add it, even if it stays blank" if column.may_be_blank else "add it, or rename the one that holds it"
            )
            faults.append(
                Problem("missing column", file, f"this column is required{puzzle}; {cure}", value=column.name)
            )
    return faults + [
        Problem(
            "missing column", file, f"needs a column for {alternative}{puzzle}; add it, or rename the one that holds it"
        )
        for alternative in table.alternatives
        if not any(present.issuperset(option) for option in alternative.options)
    ]
