"""Write a study to the relations that the dbt models read."""

from dataclasses import asdict

import duckdb
import pandas as pd

from cohortcast.study.parse import ParsedTable
from cohortcast.study.read import Study
from cohortcast.study.tables import READING_NOTES


def load_study(study: Study, connection: duckdb.DuckDBPyConnection) -> None:
    """Create every table of the contract, and the reader's notes and shapes, in the schema `study`."""
    notes = ParsedTable(READING_NOTES, "", pd.DataFrame(map(asdict, study.notes), dtype=object))
    connection.execute("create schema study")
    for table in (*study.tables.values(), notes, study.shapes):
        # Sorted, so that the order of a user's rows cannot reach a floating-point sum.
        rows = f"select * exclude (source_row, is_flawed) from ({table.select_in(connection)}) order by all"
        connection.execute(f"create table study.{table.spec.name} as {rows}")
