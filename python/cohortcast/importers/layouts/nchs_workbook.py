"""One of NCHS's life tables of the nation or a state, as the workbook beside its report: Table01.xlsx and so on."""

import re

import pandas as pd

from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.labels import OPEN, age_label, bounds
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, numbers, require
from cohortcast.importers.us.geography import NATION, find_state, list_areas
from cohortcast.importers.us.races import life_table_subgroup
from cohortcast.study.words import fold

_TITLE = re.compile(r"table [^:]*life table for (?:the )?(?P<who>[^:]+): ?(?P<area>[^:]+?), ?(?P<years>\d{4}(-\d+)?)")
_WHO = re.compile(r"(?P<race>.*?) ?(?:(?P<sex>male|female)s?)? ?(?:population)?")
_INTERVAL = re.compile(r"(\d+) ?- ?(\d+)")
_OPEN_AGE = re.compile(r"\d+ ?(\+|(years )?(and|or) (over|older))")
_COLUMNS = ["age", "qx", "lx", "dx", "Lx", "Tx", "ex"]
_TITLE_ROWS = 3
_RADIX = 100_000


def recognises(source: Source) -> bool:
    return _title(source) is not None


def read(source: Source, options: Options) -> Extract:
    title = _title(source)
    who = title and _WHO.fullmatch(title["who"])
    if not title or not who:
        raise ImportRefusedError("its title does not say whose life table it is")
    area = NATION.code if title["area"] == NATION.name.lower() else find_state(title["area"].title()).code
    first, _, end = title["years"].partition("-")
    year = (int(first) + int(first[: 4 - len(end)] + end[-4:])) // 2 if end else int(first)
    table = _table(source)
    person_years, expectancy = numbers(table["Lx"]), numbers(table["ex"]).iloc[0]
    # The oldest workbooks are rounded to whole persons and to tenths of a year.
    if abs(person_years.sum() / _RADIX - expectancy) > 0.051:
        raise ImportRefusedError(
            f"row {table.index[0]}: its life expectancy is {expectancy:.2f}, but its person-years give "
            f"{person_years.sum() / _RADIX:.2f}; {CUT_OFF}"
        )
    remaining = numbers(table["Tx"])
    is_fit = (remaining - remaining.shift(-1, fill_value=0) - person_years).abs() < 3
    require(is_fit, table["Lx"], f"is not the step in Tx; {CUT_OFF}")

    extract = Extract(source.name, f"NCHS life table, {title['years']}")
    list_areas(extract, [area])
    extract.notes.append(f"its person-years are taken, which give a life expectancy of {expectancy:.2f}")
    if end:
        extract.notes.append(f"it is dated {year}, the middle of its years")
    if not who["sex"]:
        extract.notes.append(
            "it is of both sexes together, so men and women will have the same mortality unless the study has deaths "
            "by sex. Import the tables of males and of females, which are then used in its place"
        )
    race = "" if who["race"] == "total" else who["race"]
    rows = pd.DataFrame({"area": area, "year": year, "subgroup": life_table_subgroup(race), "age": table["age"]})
    rows = rows.assign(sex=who["sex"] or "", person_years=person_years.round(2), is_projected="no")
    extract.parts.append(Part("life_tables", rows, (1,)))
    return extract


def _title(source: Source) -> re.Match[str] | None:
    lines = (" ".join(fold(" ".join(source.line(position))).split()) for position in range(_TITLE_ROWS))
    return next(filter(None, map(_TITLE.match, lines)), None)


def _table(source: Source) -> pd.DataFrame:
    """Return the rows of ages. The headings take several rows, and differ from one report to the next."""
    rows = {}
    for position in range(len(source.grid.cells)):
        label, *cells = [cell for cell in source.line(position) if cell] or [""]
        label = fold(label).rstrip(" .")
        if interval := _INTERVAL.fullmatch(label):
            label = f"{interval[1]}-{int(interval[2]) - 1}"
        elif not _OPEN_AGE.fullmatch(label):
            continue
        row = position + source.grid.first_row
        if len(cells) != len(_COLUMNS) - 1:
            raise ImportRefusedError(f"row {row} does not have the columns {', '.join(_COLUMNS)}; {CUT_OFF}")
        rows[row] = [age_label(label), *cells]
    table = pd.DataFrame(list(rows.values()), index=list(rows), columns=_COLUMNS, dtype=object)
    spans = [bounds(age) for age in table["age"]]
    if not spans or spans[-1][1] != OPEN:
        raise ImportRefusedError(f"lacks its last row, such as '100 and older'; {CUT_OFF}")
    follows = [span[0] == before[1] + 1 for before, span in zip([(-1, -1), *spans], spans, strict=False)]
    require(pd.Series(follows), table["age"], f"does not follow the age before it; {CUT_OFF}")
    return table
