"""Match a file's headers to the columns of its table."""

import pandas as pd

from cohortcast.study.problems import Problem, Problems, nearest
from cohortcast.study.spec import Table
from cohortcast.study.tables import TABLES

# Dropping one of these in silence would change what the rows mean. Elsewhere, a level or a size describes the area.
_KEYS = {column.name for table in TABLES for column in table.columns if column.key}
_MEANINGFUL = (_KEYS | {"is_projected"}) - {"level", "size"}


def match_headers(
    table: Table, file: str, cells: pd.DataFrame, problems: Problems, notes: list[str]
) -> pd.DataFrame | None:
    """Return the cells of the table's own columns, or None if the headers leave their meaning in doubt."""
    headers = [header.strip().lower() for header in cells.columns]
    absent = [name for name in table.column_names if name not in headers]
    faults = [
        Problem("repeated column", file, "two columns have this name", value=name)
        for name in table.column_names
        if headers.count(name) > 1
    ]

    accounted_for = set(headers)
    for header in headers:
        if not header or header in table.column_names:
            continue
        if meant := nearest(header, absent):
            accounted_for.add(meant)
            faults.append(Problem("unknown column", file, f"no such column; did you mean {meant!r}?", value=header))
        elif header in _MEANINGFUL:
            cause = f"{table.name} has no such column; its columns are {', '.join(table.column_names)}"
            faults.append(Problem("unknown column", file, cause, value=header))
        else:
            notes.append(f"{file}: the column {header!r} is not used.")

    faults += [
        Problem("missing column", file, "this column is required", value=column.name)
        for column in table.columns
        if column.required and column.name not in accounted_for
    ]
    faults += [
        Problem("missing column", file, f"needs a column for {alternative}")
        for alternative in table.alternatives
        if not any(accounted_for.issuperset(option) for option in alternative.options)
    ]
    for fault in faults:
        problems.add(fault)
    return None if faults else cells.set_axis(headers, axis="columns")[[n for n in table.column_names if n in headers]]
