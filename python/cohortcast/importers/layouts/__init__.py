"""One agency layout a module. Each has `recognises`, which looks at the content alone, and `read`."""

from pathlib import Path

from cohortcast.importers.extract import Extract
from cohortcast.importers.layouts import (
    cbo_rates,
    cdc_wonder,
    census_age_sex,
    census_components,
    census_county_age_groups,
    census_county_race,
    census_county_single_ages,
    census_decennial,
    census_tables,
    census_towns,
    eurostat_csv,
    eurostat_tsv,
    genesis_flat,
    genesis_table,
    hmd,
    json_stat,
    nchs_life_tables,
    nchs_workbook,
    ons_series,
    pc_axis,
    sdmx_csv,
    ssa_life_tables,
    statcan_database,
    statcan_displayed,
    un_data_portal,
)
from cohortcast.importers.layouts.unknown import explain
from cohortcast.importers.refusal import ImportRefusedError, UnknownLayoutError
from cohortcast.importers.source import Options, Source
from cohortcast.study.formats import UnreadableError

# The first six look at the text, since their files must not be split as others are.
_LAYOUTS = (
    (eurostat_tsv.recognises, eurostat_tsv.read),
    (json_stat.recognises, json_stat.read),
    (pc_axis.recognises, pc_axis.read),
    (hmd.recognises, hmd.read),
    (genesis_table.recognises, genesis_table.read),
    (statcan_displayed.recognises, statcan_displayed.read),
    (eurostat_csv.recognises, eurostat_csv.read),
    (sdmx_csv.recognises, sdmx_csv.read),
    (statcan_database.recognises, statcan_database.read),
    (un_data_portal.recognises, un_data_portal.read),
    (genesis_flat.recognises, genesis_flat.read),
    (ons_series.recognises, ons_series.read),
    (census_decennial.recognises, census_decennial.read),
    (census_tables.recognises, census_tables.read),
    (census_towns.recognises, census_towns.read),
    (census_components.recognises, census_components.read),
    (census_county_race.recognises, census_county_race.read),
    (census_county_single_ages.recognises, census_county_single_ages.read),
    (census_county_age_groups.recognises, census_county_age_groups.read),
    (census_age_sex.recognises, census_age_sex.read),
    (cdc_wonder.recognises, cdc_wonder.read),
    (ssa_life_tables.recognises, ssa_life_tables.read),
    (nchs_life_tables.recognises, nchs_life_tables.read),
    (nchs_workbook.recognises, nchs_workbook.read),
    (cbo_rates.recognises, cbo_rates.read),
)


def read_file(path: Path, options: Options) -> Extract:
    """Return what the file holds, or raise ImportRefusedError with a cause that does not name the file."""
    if not path.is_file():
        raise ImportRefusedError("is a folder; name the files in it" if path.is_dir() else "there is no such file")
    source = Source(path)
    try:
        start = source.text[:200].lstrip()
        if start.startswith("<"):
            raise ImportRefusedError("is a web page and not data, perhaps an error page; download the file again")
        for recognises, read in _LAYOUTS:
            if recognises(source):
                return read(source, options)
        is_empty = not (source.grid.cells != "").any()
        raise UnknownLayoutError("is empty; download it again" if is_empty else explain(source))
    except UnreadableError as error:
        raise ImportRefusedError(f"row {error.row}: {error}" if error.row else str(error)) from None
