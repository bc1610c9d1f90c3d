"""Write the report of a results database, within its limit of size."""

from pathlib import Path

import duckdb

from cohortcast.publish.report.assemble import assemble
from cohortcast.publish.report.coverage import choose_coverage
from cohortcast.publish.report.outline import read_outline
from cohortcast.publish.report.packing import Packer
from cohortcast.publish.report.series import SERIES

MAX_BYTES = 24_000_000
# A number takes about two bytes of the page, and the rest is for names and findings.
BYTES_A_NUMBER = 3.5


def write_report(database: Path, target: Path, *, max_bytes: int = MAX_BYTES, memory: int | None = None) -> None:
    """Write the page to `target`, from the schema `main` alone. What would pass `max_bytes` is left out.

    DuckDB may use `memory` bytes.
    """
    with duckdb.connect(database, read_only=True) as results:
        if memory:
            results.execute(f"set memory_limit = '{memory}B'")
        numbers = int(max_bytes / BYTES_A_NUMBER)
        while len(page := _page(results, numbers)) > max_bytes:
            if not numbers:
                raise ValueError(f"No report fits in {max_bytes:,} bytes.")
            numbers //= 2
    target.write_bytes(page)


def _page(results: duckdb.DuckDBPyConnection, numbers: int) -> bytes:
    coverage = choose_coverage(results, numbers)
    packer = Packer()
    layouts = {
        series.name: packer.add_table(results.execute(series.sql).fetchnumpy(), series.decimals) for series in SERIES
    }
    outline = packer.add_json(read_outline(results, coverage) | {"tables": layouts})
    return assemble(packer.blocks, outline).encode()
