"""The CSV of Eurostat's Data Explorer: a row a value, with codes or with labels."""

from cohortcast.importers.europe.datasets import dataset_named, extract_dataset
from cohortcast.importers.extract import Extract
from cohortcast.importers.source import Options, Source

_FLAGS = "Flag and Footnotes"


def recognises(source: Source) -> bool:
    return source.has("GEO", "TIME", "Value")


def read(source: Source, options: Options) -> Extract:
    dataset = dataset_named(source.name)
    table = source.table()
    labels = [name for name in source.header if name.endswith("_LABEL") and name != "GEO_LABEL"]
    cells = table.drop(columns=labels).rename(columns={_FLAGS: "flags", "GEO_LABEL": "name"})
    return extract_dataset(source.name, dataset, cells.rename(columns=str.lower), options)
