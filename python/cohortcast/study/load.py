"""Write a study to the relations that the dbt models read."""

from pathlib import Path

import duckdb

from cohortcast.study.read import Study


def load_study(study: Study, database: Path) -> None:
    """Create every table of the contract in the schema `study` of a new database file."""
    # The format is fixed when the file is created, so this must match profiles.yml.
    with duckdb.connect(str(database), config={"storage_compatibility_version": "v1.0.0"}) as connection:
        connection.execute("create schema study")
        for name, table in study.tables.items():
            # Sorted, so that the order of a user's rows cannot reach a floating-point sum.
            rows = f"select * exclude (source_row, is_flawed) from ({table.select_in(connection)}) order by all"
            connection.execute(f"create table study.{name} as {rows}")
