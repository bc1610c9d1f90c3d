"""Write the results as files. A file appears whole or not at all."""

import tempfile
from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path

import duckdb

from cohortcast.publish.database import Database, literal
from cohortcast.publish.errors import ExportFailedError, RequestRefusedError, unknown
from cohortcast.publish.export.tables import write_csv, write_parquet

WORKBOOK_NAME = "cohortcast.xlsx"


class FileFormat(StrEnum):
    PARQUET = "parquet"
    CSV = "csv"
    XLSX = "xlsx"


def export_results(
    database: Database, out: Path, formats: list[FileFormat], tables: list[str], scenarios: list[str], *, verbatim: bool
) -> Iterator[str]:
    """Write each format, and say what was written. An empty list means all formats, tables or scenarios."""
    known = database.tables()
    for table in tables:
        if table not in known:
            raise unknown("table", table, known)
    if tables and formats == [FileFormat.XLSX]:
        raise RequestRefusedError("The workbook has its own sheets. Use --table with --format csv or parquet.")
    published = database.scenarios(scenarios)
    chosen = {table: known[table] for table in tables or known}
    try:
        out.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".exporting-", dir=out.resolve()) as private:
            database.connection.execute(f"set temp_directory = {literal(Path(private, 'spill'))}")
            draft = Path(private, "draft")
            for kind in dict.fromkeys(formats or ([FileFormat.PARQUET, FileFormat.CSV] if tables else FileFormat)):
                if kind is FileFormat.XLSX:
                    from cohortcast.publish.export.sheets import sheets_of
                    from cohortcast.publish.export.workbook import write_workbook

                    write_workbook(draft, sheets_of(database, published))
                    yield str(draft.replace(out / WORKBOOK_NAME))
                    continue
                (out / kind).mkdir(exist_ok=True)
                for table, columns in chosen.items():
                    if kind is FileFormat.CSV:
                        write_csv(database, table, columns, scenarios, draft, verbatim=verbatim)
                    else:
                        write_parquet(database, table, columns, scenarios, draft)
                    draft.replace(out / kind / f"{Path(table).name}.{kind}")
                yield f"{len(chosen)} {'table' if len(chosen) == 1 else 'tables'} in {out / kind}"
    except (OSError, duckdb.IOException, duckdb.OutOfMemoryException) as error:
        raise ExportFailedError(f"The export to {out} could not be finished: {error}") from error
