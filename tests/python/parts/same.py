"""Compare two results, table by table."""

import duckdb

TOLERANCE = 1e-6


def differences(first, second):
    """Return, for each table that differs, a few of the rows that only one of the files has."""
    with duckdb.connect() as connection:
        for name, path in (("first", first), ("second", second)):
            connection.execute(f"attach '{path}' as {name} (read_only)")
        described = """
            select schema_name, table_name, tables.comment, column_name, data_type, columns.comment
            from duckdb_columns() as columns
            join duckdb_tables() as tables using (database_name, schema_name, table_name)
            where database_name = ? order by table_name, column_index
        """
        columns = connection.execute(described, ["first"]).fetchall()
        assert connection.execute(described, ["second"]).fetchall() == columns
        tables = {
            table: [(name, kind) for _, of, _, name, kind, _ in columns if of == table] for _, table, *_ in columns
        }
        return {table: rows for table, names in tables.items() if (rows := _unmatched(connection, table, names))}


def _unmatched(connection, table, columns):
    values = [f'"{name}"' for name, kind in columns if kind == "DOUBLE" and name != "probability"]
    keys = ", ".join(f'"{name}"' for name, _ in columns if f'"{name}"' not in values)
    rows = f"""(
        select *, row({keys}) as key,
            row_number() over (partition by {keys} order by {", ".join(values) or "null"}) as nth
        from {{}}.{table} {"where kind != 'time'" if table == "run" else ""}
    )"""
    apart = "".join(
        f" or (a.{value} is null) != (b.{value} is null)"
        f" or abs(a.{value} - b.{value}) > {TOLERANCE} * greatest(abs(a.{value}), 1)"
        for value in values
    )
    return connection.execute(f"""
        select a, b from {rows.format("first")} as a full join {rows.format("second")} as b using (key, nth)
        where a.nth is null or b.nth is null {apart} limit 3
    """).fetchall()
