"""Copy a result table to a Parquet or CSV file."""

from pathlib import Path

from cohortcast.publish.database import Database, identifier, literal
from cohortcast.publish.formulas import guarded_sql


def write_parquet(database: Database, table: str, columns: dict[str, str], scenarios: list[str], path: Path) -> None:
    database.connection.execute(f"copy ({_rows(table, columns, scenarios)}) to {literal(path)} (format parquet)")


def write_csv(
    database: Database, table: str, columns: dict[str, str], scenarios: list[str], path: Path, *, verbatim: bool
) -> None:
    """Write all text in quotes, by which a reader can tell the code 01001 from a number."""
    rows = _rows(table, columns, scenarios)
    texts = [identifier(name) for name, data_type in columns.items() if data_type == "VARCHAR"]
    if texts and not verbatim:
        rows = f"select * replace ({', '.join(f'{guarded_sql(text)} as {text}' for text in texts)}) from ({rows})"
    quoting = f", force_quote ({', '.join(texts)})" if texts else ""
    database.connection.execute(f"copy ({rows}) to {literal(path)} (format csv, header{quoting})")


def _rows(table: str, columns: dict[str, str], scenarios: list[str]) -> str:
    rows = f"select * from main.{identifier(table)}"
    if scenarios and "scenario" in columns:
        rows += f" where coalesce(scenario in ({', '.join(map(literal, scenarios))}), true)"
    return rows
