"""Read a results file with the DuckDB and SQLAlchemy that are on the path, and print what they saw."""

import json
import sys

import duckdb
import sqlalchemy

path, uri = sys.argv[1:]

with duckdb.connect(path, read_only=True) as connection:
    comments = dict(
        connection.execute("select table_name, comment from duckdb_tables() where schema_name = 'main'").fetchall()
    )
    rows = {
        table: connection.execute(f"select count(*), max(columns(*)) from main.{table}").fetchone()[0]
        for table in comments
    }

engine = sqlalchemy.create_engine(uri)
inspector = sqlalchemy.inspect(engine)
population = sqlalchemy.Table("population", sqlalchemy.MetaData(), schema="main", autoload_with=engine)
with engine.connect() as session:
    people = session.scalar(sqlalchemy.select(sqlalchemy.func.sum(population.c.population_rounded)))

seen = {
    "version": duckdb.__version__,
    "comments": comments,
    "rows": rows,
    "tables": inspector.get_table_names(schema="main"),
    "columns": population.columns.keys(),
    "people": people,
}
print(json.dumps(seen))
