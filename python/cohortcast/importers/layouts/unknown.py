"""Tell the owner of a file in no layout what it seems to be, what it lacks, and what does work."""

import re
from typing import NamedTuple

from cohortcast.importers.source import Source
from cohortcast.study.known import Known
from cohortcast.study.layout import has_header
from cohortcast.study.tables import TABLES

_SAMPLE_ROWS = 12


class Hint(NamedTuple):
    """`sign` is looked for in the file's name and its first rows, with commas between the cells."""

    sign: str
    seems: str
    works: str


HINTS = (
    Hint(
        r"\bSUMLEV\b|\bPOPESTIMATE|\bSTNAME\b",
        "one of the Census Bureau's estimates, without the columns of a layout that is read",
        "co-est-alldata, cc-est-syasex, cc-est-agesex, cc-est-alldata and sub-est are read, and --state downloads them",
    ),
    Hint(
        r"Column Name,Label|Table-Notes|_metadata",
        "the notes that come with a table, which hold no counts",
        "import the file of data beside it, or the whole .zip",
    ),
    Hint(
        r"\bGEO[_.]ID\b|Label \(Grouping\)",
        "a table of data.census.gov that has no counts by age and sex",
        "B01001, S0101, DP1 and P12 are read",
    ),
    Hint(
        r"^Notes,|\nNotes,|Crude Rate",
        "an export of CDC WONDER without its Query Parameters, which tell what was counted",
        "export it again, and keep the lines below the table",
    ),
    Hint(
        r"(?i)Codice (comune|provincia)|Totale Maschi|ISTAT",
        "a table of ISTAT, whose layouts are not read",
        "Eurostat's demo_r_d2jan has Italy's regions",
    ),
)


def explain(source: Source) -> str:
    rows = [",".join(source.line(position)) for position in range(_SAMPLE_ROWS)]
    sample = "\n".join([source.name, *rows])
    first = next(filter(None, rows), "")
    opening = f"is in no layout that can be imported: it starts with {first[:80]!r}"
    if hint := next((hint for hint in HINTS if re.search(hint.sign, sample)), None):
        return f"{opening}, and seems to be {hint.seems}; {hint.works}"
    fitting = [table.name for table in TABLES if table.counts and has_header(table, source.grid, Known())]
    if name := next((name for name in fitting if name in sample.lower()), next(iter(fitting), None)):
        return (
            f"{opening}, and seems to be a plain table, with no agency's marks. It needs no import: "
            f"copy it into the study as {name}.csv, or under the name of the table that it holds, and run check"
        )
    return (
        f"{opening}, and no agency's marks or columns of areas, years and counts were found. "
        "docs/importing.md lists what is read, and docs/inputs.md the tables that a study takes as they are"
    )
