"""Write the results as files. A file appears whole or not at all."""

from collections.abc import Callable, Iterator
from enum import StrEnum
from functools import partial
from pathlib import Path

import duckdb

from cohortcast.results.database import Database, literal
from cohortcast.results.destination import may_replace
from cohortcast.results.errors import ExportFailedError, RequestRefusedError, unknown
from cohortcast.results.export.earlier import (
    is_exported_csv,
    is_exported_geojson,
    is_exported_parquet,
    is_exported_workbook,
)
from cohortcast.results.export.geojson import layers_of, write_geojson
from cohortcast.results.export.tables import write_csv, write_parquet
from cohortcast.results.scratch import EXPORTING, scratch_folder
from cohortcast.study.notes import counted

WORKBOOK_NAME = "cohortcast.xlsx"


class FileFormat(StrEnum):
    PARQUET = "parquet"
    CSV = "csv"
    XLSX = "xlsx"
    GEOJSON = "geojson"


def export_results(
    database: Database, out: Path, formats: list[FileFormat], tables: list[str], scenarios: list[str], *, verbatim: bool
) -> Iterator[str]:
    """Write each format, and say what was written. An empty list means all formats, tables or scenarios."""
    known = database.tables()
    for table in tables:
        if table not in known:
            raise unknown("table", table, known)
    if tables and formats and not {FileFormat.CSV, FileFormat.PARQUET} & set(formats):
        own = "The workbook has its own sheets" if FileFormat.XLSX in formats else "GeoJSON has its own fields"
        raise RequestRefusedError(f"{own}. Use --table with --format csv or parquet.")
    published = database.scenarios(scenarios)
    chosen = {table: known[table] for table in tables or known}
    kinds = list(dict.fromkeys(formats or ([FileFormat.PARQUET, FileFormat.CSV] if tables else FileFormat)))
    layers = layers_of(database, published) if FileFormat.GEOJSON in kinds else {}
    if not layers:
        if FileFormat.GEOJSON in formats:
            raise RequestRefusedError(
                "These results have no shapes. Put boundaries.geojson, boundaries.gpkg or boundaries.zip in the study, "
                "see that `cohortcast check` accepts it, and build again."
            )
        kinds = [kind for kind in kinds if kind is not FileFormat.GEOJSON]
    _check_destination(out, kinds, chosen, list(layers))
    try:
        with scratch_folder(out, EXPORTING) as private:
            database.connection.execute(f"set temp_directory = {literal(private / 'spill')}")
            draft = private / "draft"
            for kind in kinds:
                if kind is FileFormat.XLSX:
                    from cohortcast.results.export.sheets import sheets_of
                    from cohortcast.results.export.workbook import write_workbook

                    write_workbook(draft, sheets_of(database, published))
                    yield str(draft.replace(out / WORKBOOK_NAME))
                    continue
                if kind is FileFormat.GEOJSON:
                    for name, layer in layers.items():
                        write_geojson(database, layer, draft)
                        (out / kind).mkdir(exist_ok=True)
                        draft.replace(out / kind / name)
                    yield f"{counted(len(layers), 'map layer')} in {out / kind}"
                    continue
                for table, columns in chosen.items():
                    if kind is FileFormat.CSV:
                        write_csv(database, table, columns, scenarios, draft, verbatim=verbatim)
                    else:
                        write_parquet(database, table, columns, scenarios, draft)
                    (out / kind).mkdir(exist_ok=True)
                    draft.replace(_place(out, kind, table))
                yield f"{counted(len(chosen), 'table')} in {out / kind}"
    except (OSError, duckdb.IOException, duckdb.OutOfMemoryException) as error:
        raise ExportFailedError(f"The export to {out} could not be finished: {error}") from error


def _place(out: Path, kind: FileFormat, table: str) -> Path:
    return out / kind / f"{Path(table).name}.{kind}"


def _check_destination(
    out: Path, kinds: list[FileFormat], tables: dict[str, dict[str, str]], layers: list[str]
) -> None:
    """Refuse before anything is written, if a file that would be replaced is not an earlier export."""
    tests: dict[Path, Callable[[Path], bool]] = {}
    for kind in kinds:
        if kind is FileFormat.XLSX:
            tests[out / WORKBOOK_NAME] = is_exported_workbook
        elif kind is FileFormat.GEOJSON:
            tests |= {out / kind / name: is_exported_geojson for name in layers}
        else:
            test = is_exported_csv if kind is FileFormat.CSV else is_exported_parquet
            tests |= {_place(out, kind, table): partial(test, columns=columns) for table, columns in tables.items()}
    if foreign := [str(path) for path, is_ours in tests.items() if not may_replace(path, is_ours)]:
        raise RequestRefusedError(
            "Nothing was exported, since it would replace what Cohortcast did not write, or another program has saved "
            "since. Move or rename these, or name another folder with --out:\n  " + "\n  ".join(foreign)
        )
