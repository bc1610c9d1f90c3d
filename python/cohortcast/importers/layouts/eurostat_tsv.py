"""Eurostat's bulk TSV, old and new: the dimensions in the first cell, then a column a year, with flags."""

import re

import pandas as pd

from cohortcast.importers.europe.datasets import dataset_named, extract_dataset
from cohortcast.importers.extract import Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source

_HEADER = re.compile(r"((?:\w+,)+\w+)\\(?:time|TIME_PERIOD)\t")


def recognises(source: Source) -> bool:
    return bool(_HEADER.match(source.text))


def read(source: Source, options: Options) -> Extract:
    dataset = dataset_named(source.name)
    header, *lines = (line.split("\t") for line in source.text.rstrip("\r\n").splitlines())
    dimensions = header[0].partition("\\")[0].split(",")
    keys = [line[0].split(",") for line in lines]
    for row, (line, key) in enumerate(zip(lines, keys, strict=True), start=2):
        if len(line) != len(header) or len(key) != len(dimensions):
            raise ImportRefusedError(f"row {row} does not have the header's {len(header)} cells; {CUT_OFF}")
    if not lines or len(set(dimensions)) < len(dimensions):
        raise ImportRefusedError(f"has no rows, or one dimension twice; {CUT_OFF}")

    rows = pd.RangeIndex(2, len(lines) + 2)
    cells = pd.DataFrame(keys, index=rows, columns=dimensions, dtype=object).loc[rows.repeat(len(header) - 1)]
    values = [cell.replace("@", " @").strip().partition(" ") for line in lines for cell in line[1:]]
    cells["time"] = [time.strip() for time in header[1:]] * len(lines)
    cells["value"] = [value for value, _, _ in values]
    cells["flags"] = [flags for _, _, flags in values]
    return extract_dataset(source.name, dataset, cells, options)
