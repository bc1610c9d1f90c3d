"""SDMX-CSV, versions 1 and 2. Each row names its dataflow, whose agency gives the codes their meaning."""

import re

from cohortcast.importers.europe.datasets import dataset_named, extract_dataset
from cohortcast.importers.extract import Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import Options, Source

_FLOWS = ("DATAFLOW", "STRUCTURE_ID")
_NAMES = {"TIME_PERIOD": "time", "OBS_VALUE": "value", "OBS_FLAG": "flags"}


def recognises(source: Source) -> bool:
    return source.has("TIME_PERIOD", "OBS_VALUE") and any(map(source.has, _FLOWS))


def read(source: Source, options: Options) -> Extract:
    table = source.table()
    flow, *others = table[next(filter(source.has, _FLOWS))].unique()
    if others:
        raise ImportRefusedError("holds more than one dataflow; download each to a file of its own")
    if "ACQCITIZ" in flow:
        raise ImportRefusedError(
            "holds ISTAT's counts of naturalisations. A study takes moves between subgroups only as rates: "
            "divide them by the foreign population, and give them as transfer_rate in assumptions"
        )
    if not flow.startswith("ESTAT:"):
        raise ImportRefusedError(f"is SDMX-CSV of the dataflow {flow[:80]!r}; only Eurostat's codes are known")
    dataset = dataset_named(flow)
    # Eurostat's dimensions are in lower case. The other columns are labels and attributes.
    dimensions = [name for name in source.header if re.fullmatch(r"[a-z][a-z0-9_]*", name)]
    cells = table[[*dimensions, *filter(source.has, _NAMES)]].rename(columns=_NAMES)
    if "geo" in cells and cells["geo"].str.contains(":").all():
        cells["name"] = cells["geo"].str.partition(":")[2].str.strip()
    elif source.has("Geopolitical entity (reporting)"):
        cells["name"] = table["Geopolitical entity (reporting)"]
    for name in [*dimensions, *["flags"] * ("flags" in cells)]:
        cells[name] = cells[name].str.partition(":")[0]
    if source.has("CONF_STATUS"):
        cells["flags"] = cells.get("flags", "") + "@" + table["CONF_STATUS"].str[:1].str.upper()
    return extract_dataset(source.name, dataset, cells, options)
