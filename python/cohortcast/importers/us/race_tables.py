"""Join a census's tables of sex by age for each race, which come as one file each."""

from dataclasses import dataclass, field

import pandas as pd

from cohortcast.importers.extract import Basis, Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.us.counts import APRIL, Date, add_count
from cohortcast.importers.us.races import into_subgroups

GROUPS = {"": "all", "A": "white", "B": "black", "H": "hispanic", "I": "white_non_hispanic"}
_NEEDED = {"", "A", "B", "I"}


@dataclass
class CensusTable(Extract):
    """Table P12, or with a letter that of one race, which has no parts until it is joined to the others."""

    year: int = 0
    letter: str = ""
    counts: pd.DataFrame = field(default_factory=pd.DataFrame)


def join_race_tables(extracts: list[Extract]) -> list[Extract]:
    tables = [extract for extract in extracts if isinstance(extract, CensusTable)]
    years = sorted({table.year for table in tables if table.letter})
    others = [extract for extract in extracts if not (isinstance(extract, CensusTable) and extract.year in years)]
    return others + [_join([table for table in tables if table.year == year]) for year in years]


def _join(tables: list[CensusTable]) -> Extract:
    files = ", ".join(table.file for table in tables)
    letters = [table.letter for table in tables]
    if missing := sorted(_NEEDED - set(letters)):
        raise ImportRefusedError(
            f"{files}: the race tables overlap, and add up to everyone only with each other; "
            f"name {', '.join(f'P12{letter}' for letter in missing)} of {tables[0].year} in the same command"
        )
    if len(set(letters)) < len(letters):
        raise ImportRefusedError(f"{files}: name one file for each race table of a census in one command")
    columns = {GROUPS[table.letter]: table.counts.set_index(["area", "sex", "age"])["population"] for table in tables}
    counts = pd.DataFrame(columns).reset_index()
    if (is_partial := counts.isna().any(axis="columns")).any():
        area = counts.loc[is_partial, "area"].iloc[0]
        raise ImportRefusedError(f"{files}: area {area} is not in all of them; download each for the same areas")

    first = tables[letters.index("")]
    name = f"{first.file} with {', '.join(sorted(filter(None, letters)))}"
    joined = Extract(name, f"{first.layout} and race", areas=first.areas, remarks=first.remarks)
    try:
        rows = into_subgroups(counts[["area", "sex", "age"]], {name: counts[name] for name in columns})
    except ImportRefusedError as error:
        raise ImportRefusedError(f"{files}: {error}") from None
    add_count(joined, rows, Date(first.year, APRIL, Basis.CENSUS), first.year)
    return joined
