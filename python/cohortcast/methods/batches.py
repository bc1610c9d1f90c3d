"""Feed a Python model its series in batches, since pandas cannot spill to disk as DuckDB does."""

from collections.abc import Callable

import duckdb
import pandas as pd

# In single ages over 30 years, so many series are five million rows.
_BATCH = 2_000


def in_batches(
    session: duckdb.DuckDBPyConnection,
    method: Callable[..., pd.DataFrame],
    *tables: duckdb.DuckDBPyRelation,
    key: str = "series",
    size: int = _BATCH,
) -> duckdb.DuckDBPyRelation:
    """Apply `method` to the tables' rows for each run of `size` keys, counted from 0, and stack the results."""
    [(last,)] = tables[0].aggregate(f"coalesce(max({key}), 0)").fetchall()
    for first in range(0, last + 1, size):
        within = f"{key} >= {first} and {key} < {first + size}"
        session.register("batch", method(*(table.filter(within).df() for table in tables)))
        session.execute(f"{'insert into batches' if first else 'create or replace temp table batches as'} from batch")
        session.unregister("batch")
    return session.table("batches")
