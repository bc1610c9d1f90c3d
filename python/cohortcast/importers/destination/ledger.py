"""The record of which rows were imported, and from where. Rows that it does not know are the user's."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from cohortcast.importers.destination.blocks import Origin
from cohortcast.importers.refusal import ImportRefusedError

LEDGER_NAME = ".imported.csv"
_HEADER = ["table", "fingerprint", "rank", "file"]

Ledger = dict[str, dict[str, Origin]]
"""The origin of each block, by table and digest."""


def read_ledger(path: Path) -> Ledger:
    ledger: Ledger = defaultdict(dict)
    if not path.exists():
        return ledger
    try:
        rows: Iterable[list[str]] = csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig")))
        for table, digest, rank, file in list(rows)[1:]:
            ledger[table][digest] = Origin(file, tuple(map(int, rank.split())))
    except (ValueError, csv.Error):
        raise ImportRefusedError(f"{path} is damaged; delete it, and all the study's rows count as your own") from None
    return ledger


def ledger_content(ledger: Ledger) -> bytes:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(_HEADER)
    for table, origins in sorted(ledger.items()):
        for digest, origin in sorted(origins.items()):
            writer.writerow([table, digest, " ".join(map(str, origin.rank)), origin.file])
    return stream.getvalue().encode(errors="backslashreplace")
