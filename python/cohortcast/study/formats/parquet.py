"""Read a Parquet file."""

import glob
from pathlib import Path

import duckdb
import numpy as np

from cohortcast.study.formats.grid import Grid, check_extent
from cohortcast.study.formats.unpacking import check_unpacked, reading

_EXTENT = """
    select
        (select num_rows from parquet_file_metadata($path)),
        count(distinct column_id),
        coalesce(sum(total_uncompressed_size), 0)
    from parquet_metadata($path)
"""
_CELLS = "select coalesce(columns(*)::varchar, '') from read_parquet($path, hive_partitioning = false)"


def read_parquet(path: Path) -> Grid:
    """Return the names of the columns as row 0, so that the first record is row 1."""
    with reading(path, duckdb.Error), duckdb.connect() as connection:
        parameters = {"path": glob.escape(str(path.resolve()))}
        [(rows, columns, size)] = connection.execute(_EXTENT, parameters).fetchall()
        check_extent(rows, columns)
        check_unpacked(size, path)
        frame = connection.execute(_CELLS, parameters).df()
    return Grid(np.vstack([frame.columns.to_numpy(object), frame.to_numpy(object)]), first_row=0, usual_mark=".")
