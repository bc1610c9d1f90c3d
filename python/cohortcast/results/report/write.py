"""Write the report of a results database, within its limit of size."""

from pathlib import Path

import duckdb

from cohortcast.results.database import open_database
from cohortcast.results.destination import REPORT_NAME, is_report, may_replace
from cohortcast.results.errors import ExportFailedError, RequestRefusedError
from cohortcast.results.report.assemble import assemble
from cohortcast.results.report.assumptions import ASSUMED, STATEMENTS
from cohortcast.results.report.coverage import choose_coverage
from cohortcast.results.report.outline import read_outline
from cohortcast.results.report.packing import Packer
from cohortcast.results.report.series import SERIES
from cohortcast.results.report.shapes import pack_shapes
from cohortcast.results.report.sources import prepare_sources
from cohortcast.results.scratch import EXPORTING, scratch_folder

MAX_BYTES = 24_000_000
# A number takes about two bytes of the page, and the rest is for names and findings.
BYTES_A_NUMBER = 3.5


def write_report(
    database: Path, target: Path, *, max_bytes: int = MAX_BYTES, memory: int | None = None, schema: str | None = None
) -> None:
    """Write the page to `target`, from the result tables alone. What would pass `max_bytes` is left out.

    DuckDB may use `memory` bytes.
    """
    with open_database(Path(database), schema) as opened:
        results = opened.connection
        if memory:
            results.execute(f"set memory_limit = '{memory}B'")
        lacking = prepare_sources(opened)
        numbers = int(max_bytes / BYTES_A_NUMBER)
        while len(page := _page(results, numbers, lacking)) > max_bytes:
            if not numbers:
                raise ValueError(f"No report fits in {max_bytes:,} bytes.")
            numbers //= 2
    target.write_bytes(page)


def replace_report(database: Path, out: Path, schema: str | None) -> Path:
    """Write the page whole or not at all, to a file or into a folder, and over nothing but an earlier report."""
    target = out / REPORT_NAME if out.is_dir() or not out.suffix else out
    if not may_replace(target, is_report):
        raise RequestRefusedError(f"{target} is not a report of Cohortcast. Move it, or name another file with --out.")
    try:
        with scratch_folder(target.parent, EXPORTING) as private:
            write_report(database, private / REPORT_NAME, schema=schema)
            return (private / REPORT_NAME).replace(target)
    except OSError as error:
        raise ExportFailedError(f"The report could not be written to {target}: {error}") from error


def _page(results: duckdb.DuckDBPyConnection, numbers: int, lacking: list[str]) -> bytes:
    coverage = choose_coverage(results, numbers)
    results.execute(STATEMENTS)
    packer = Packer()
    shapes = pack_shapes(results, packer, numbers)
    layouts = {
        series.name: packer.add_table(results.execute(series.sql).fetchnumpy(), series.decimals)
        for series in (*SERIES, *ASSUMED)
    }
    outline = packer.add_json(
        read_outline(results, coverage) | {"tables": layouts, "shapes": shapes, "lacking": lacking}
    )
    return assemble(packer.blocks, outline, has_map=bool(shapes)).encode()
