"""What is far too large is refused before it is held in memory."""

import gzip
import zipfile

import openpyxl
import pytest

from cohortcast.study import limits
from cohortcast.study.formats import UnreadableError, Workbook, read_delimited


def test_a_file_over_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10**6)
    (tmp_path / "births.csv").write_bytes(b"0" * 2 * 10**6)
    with pytest.raises(UnreadableError, match="is 2 MB, over the limit of 1 MB"):
        read_delimited(tmp_path / "births.csv", [])


def test_a_gzip_file_that_unpacks_too_far(tmp_path):
    (tmp_path / "births.csv.gz").write_bytes(gzip.compress(b"0" * 10**7) * 15)
    with pytest.raises(UnreadableError, match="unpacks to over 100 MB"):
        read_delimited(tmp_path / "births.csv.gz", [])


def test_a_workbook_that_unpacks_too_far(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 10**6)
    with zipfile.ZipFile(tmp_path / "study.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 2 * 10**6)
    with pytest.raises(UnreadableError, match="unpacks to over 1 MB"):
        Workbook(tmp_path / "study.xlsx")


def test_a_sheet_with_a_stray_cell_far_away(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["ALL1000000"] = 1
    book.save(tmp_path / "study.xlsx")
    with pytest.raises(UnreadableError, match="has 1,000,000 rows of 1,000 cells"):
        Workbook(tmp_path / "study.xlsx").read("Sheet")


@pytest.mark.parametrize("text", ["," * 5_000, "," * 1_000 + "\n" * 400_000], ids=["columns", "cells"])
def test_too_many_cells(tmp_path, text):
    (tmp_path / "births.csv").write_text(text)
    with pytest.raises(UnreadableError, match="over the limit"):
        read_delimited(tmp_path / "births.csv", [])
