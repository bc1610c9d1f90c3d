"""Tables of sex by age from data.census.gov: B01001, S0101, DP1 and P12, as downloaded or as exported from the screen.

A download has a row for each area, under a row of codes and one of labels. An export has columns for each area, and a
row for each label.
"""

import re
from itertools import pairwise
from typing import NamedTuple

import pandas as pd

from cohortcast.importers.extract import Extract
from cohortcast.importers.labels import OPEN, bounds
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, numbers, require, require_unique
from cohortcast.importers.us.counts import SEXES, Date, add_count
from cohortcast.importers.us.small_areas import areas_of_identifiers, areas_of_names, note_overlaps
from cohortcast.importers.us.table_dates import census_of, survey_of
from cohortcast.importers.us.table_labels import SEPARATOR, Cell, cell_of, is_margin_of_total, under_headings
from cohortcast.study.notes import some

_AGE_GROUPS = {"B01001": 23, "S0101": 18, "DP1": 18, "P12": 23}
_SURVEYS = ("B01001", "S0101")
_COLUMN = re.compile(r"(P012[A-Z]?)\d{3}|([A-Z]+\d+[A-Z]*)_(?:C\d\d_)?\d{3,4}[A-Z]*")
_OF_2020 = ("DP1_0001C", "P12_001N")
_BUREAU_NAME = re.compile(r"(?:ACS|DECENNIAL)\w*20\d\d\.([A-Z]+\d+[A-Z]*)")
_P12_NAME = re.compile(r"(?<![A-Z0-9])P0?12[A-Z]?(?![A-Z0-9])")
_UNPUBLISHED = ("null", "N", "(X)", "-", "-999999999", "-888888888", "-666666666")


class _Table(NamedTuple):
    """Each series has a value for each area, and is indexed by the number of the row that holds it."""

    code: str
    areas: "pd.Series[str]"
    cells: dict[Cell, "pd.Series[str]"]
    margins: "pd.Series[str] | None"


def recognises(source: Source) -> bool:
    return source.has("GEO_ID", "NAME") or source.header[:1] == ["Label (Grouping)"] or _is_early_export(source)


def read(source: Source, options: Options) -> Extract:
    extract = Extract(source.name, "")
    table = _downloaded(source, extract) if source.has("GEO_ID") else _exported(source, options, extract)
    cells = _breakdown(table)
    counts = {cell: _counts(texts) for cell, texts in table.cells.items()}
    people = pd.DataFrame({position: values.to_numpy() for position, values in enumerate(counts.values())})
    _check_sums(table, counts, cells)

    is_known = people.notna().all(axis="columns").to_numpy()
    if not is_known.any():
        raise ImportRefusedError("has no figures for its areas; for small areas take the five-year survey")
    if unknown := table.areas[~is_known].tolist():
        extract.notes.append(f"areas for which the Bureau publishes no figures are left out: {some(unknown)}")
    areas = table.areas.to_numpy()
    rows = pd.concat(
        pd.DataFrame({"area": areas, "sex": cell.sex, "age": cell.age, "population": counts[cell].to_numpy()})[is_known]
        for cell in cells
    )
    note_overlaps(extract, table.areas)
    extract.notes.append("only sex by age is taken from the table")
    add_count(extract, rows.sort_index(kind="stable"), *_date(source, table, counts[Cell()], extract))
    return extract


def _is_early_export(source: Source) -> bool:
    return source.header[:1] == ["Label"] and SEPARATOR in "".join(source.header)


def _downloaded(source: Source, extract: Extract) -> _Table:
    codes = [match[1] or match[2] for column in source.header if (match := _COLUMN.fullmatch(column))]
    code = _readable(codes[0] if codes else "")
    labels = {column: label for column, label in zip(source.header, source.line(1), strict=False) if column != "NAME"}
    if not any(SEPARATOR in label for label in labels.values()):
        raise ImportRefusedError(f"is table {code} without its second row, of labels; download the whole table again")
    rows = source.table(start=2)
    if "POPGROUP" in rows:
        require(rows["POPGROUP"].str.lstrip("0") == "1", rows["POPGROUP"], "is not everyone; download the total")
    areas = areas_of_identifiers(extract, rows["GEO_ID"].str.strip(), rows["NAME"])
    rows, areas = rows[areas != ""], areas[areas != ""]
    if rows.empty:
        raise ImportRefusedError("holds only urban, rural or other parts of areas; download the areas themselves")
    require_unique(areas.to_frame())
    cells: dict[Cell, pd.Series[str]] = {}
    for column, label in labels.items():
        if _COLUMN.fullmatch(column) and (cell := cell_of(label)) is not None:
            cells.setdefault(cell, rows[column])
    margins = next((rows[column] for column, label in labels.items() if is_margin_of_total(label)), None)
    return _Table(code, areas, cells, margins)


def _exported(source: Source, options: Options, extract: Extract) -> _Table:
    if named := _BUREAU_NAME.search(source.name.upper()):
        _readable(named[1])
    if any(cell_of(column) is not None for column in source.header[1:]):
        raise ImportRefusedError("has its areas down the side; export it again with Transpose switched off")
    rows = source.table()
    labels = dict(zip(rows.index, under_headings(rows[source.header[0]].map(str).str.strip()), strict=True))
    is_filled = (rows[source.header[1:]] != "").any(axis="columns")

    # The row, and the column of each area, that hold each cell.
    places: dict[Cell | None, tuple[int, dict[str, str]]] = {}
    headings: dict[str, dict[str, str]] = {}
    for column in source.header[1:]:
        name, _, heading = column.partition(SEPARATOR)
        headings.setdefault(heading, {})[name] = column
    for heading, columns in headings.items():
        for row in rows.index[is_filled]:
            label = f"{heading}{SEPARATOR}{labels[row]}"
            if (cell := cell_of(label)) is not None or is_margin_of_total(label):
                places.setdefault(cell, (row, columns))

    names = list(dict.fromkeys(column.partition(SEPARATOR)[0] for column in source.header[1:]))
    series = {}
    for cell, (row, columns) in places.items():
        if cell is not None and (lacking := [name for name in names if name not in columns]):
            raise ImportRefusedError(f"has fewer columns for {lacking[0][:80]!r} than for other areas; {CUT_OFF}")
        texts = [rows.loc[row, columns[name]] if name in columns else "" for name in names]
        series[cell] = pd.Series(texts, index=[row] * len(names), name="the count", dtype=object)
    cells = {cell: texts for cell, texts in series.items() if cell is not None}
    code = _readable(named[1] if named else _code_of_content(source, list(headings), cells))
    areas = areas_of_names(extract, pd.Series(names, dtype=object), options.areas_by_name)
    if areas.duplicated().any():
        raise ImportRefusedError(f"has the area {areas[areas.duplicated()].iloc[0]} twice; export it again")
    return _Table(code, areas, cells, series.get(None))


def _code_of_content(source: Source, headings: list[str], cells: dict[Cell, "pd.Series[str]"]) -> str:
    is_survey = not set(headings) <= {"", "Count", "Number", "Percent"}
    groups = len({cell.age for cell in cells} - {""})
    code = next((code for code, size in _AGE_GROUPS.items() if (size, code in _SURVEYS) == (groups, is_survey)), "")
    if code != "P12":
        return code
    if not (named := _P12_NAME.search(source.name.upper())):
        raise ImportRefusedError(
            "has the ages of table P12, but neither its year nor whether it counts everyone or one race; "
            "start its name as the Bureau does, such as DECENNIALDHC2020.P12"
        )
    return named[0]


def _readable(code: str) -> str:
    code = code.replace("P012", "P12")
    if code in _AGE_GROUPS:
        return code
    if code[:-1] in _AGE_GROUPS and code[-1].isalpha():
        raise ImportRefusedError(f"is table {code}, which counts one race or origin; download {code[:-1]}, of everyone")
    what = f"table {code} of data.census.gov" if code else "a table of data.census.gov without all ages"
    raise ImportRefusedError(f"is {what}; of its tables only {', '.join(_AGE_GROUPS)} are read, with all their rows")


def _breakdown(table: _Table) -> list[Cell]:
    """Return the cells that make up everyone: by sex, or failing that for both sexes together."""
    for sexes in (SEXES, ("",)):
        cells = [cell for cell in table.cells if cell.sex in sexes and cell.age]
        spans = sorted({bounds(cell.age) for cell in cells})
        is_unbroken = all(a[1] + 1 == b[0] for a, b in pairwise([(-1, -1), *spans, (OPEN + 1, OPEN + 1)]))
        if is_unbroken and len(cells) == len(sexes) * len(spans) and Cell() in table.cells:
            return cells
        if {cell.sex for cell in cells} == set(sexes):
            break
    raise ImportRefusedError(f"is table {table.code}, but lacks its total or some ages; download the whole table again")


def _counts(texts: "pd.Series[str]") -> "pd.Series[float]":
    """A count that was revised later, such as 658466(r38264), is taken as first published."""
    texts = texts.map(str).str.replace(r"\(r\d+\)", "", regex=True)
    cure = "is a rounded percentage, as all ages of S0101 were before 2017; download B01001, which has counts"
    require(~texts.str.contains(r"%|\.\d*[1-9]"), texts, cure)
    return numbers(texts.mask(texts.isin(_UNPUBLISHED), "N"), ["N"])


def _check_sums(table: _Table, counts: dict[Cell, "pd.Series[float]"], cells: list[Cell]) -> None:
    for whole, totals in counts.items():
        parts = [cell for cell in cells if whole.sex in ("", cell.sex) and whole.age in ("", cell.age)]
        if parts and (is_off := abs(sum(counts[cell].to_numpy() for cell in parts) - totals.to_numpy()) > 0.5).any():
            position = int(is_off.argmax())
            raise ImportRefusedError(
                f"row {totals.index[position]}: in area {table.areas.iloc[position]} the "
                f"{'sexes' if whole.age else 'ages'} do not add up to their total; {CUT_OFF}"
            )


def _date(source: Source, table: _Table, totals: "pd.Series[float]", extract: Extract) -> tuple[Date, int]:
    """Return the date and the vintage, and say what they are."""
    if table.code not in _SURVEYS:
        date = census_of(source.name, table.code, 2020 if set(_OF_2020) & set(source.header) else None)
        extract.layout = f"Census {date.year}, {'demographic profile' if table.code == 'DP1' else 'sex by age'}"
        return date, date.year

    survey = survey_of(source.name, table.code, totals.min(), extract.notes)
    extract.layout = f"American Community Survey {survey}, table {table.code}"
    middle = "the middle of its years, " if survey.years > 1 else ""
    extract.notes.append(f"it is a sample and not a count, and is dated {middle}1 July {survey.date.year}")
    if table.margins is not None:
        margins = pd.to_numeric(table.margins.map(str).str.replace(r"[±,]|\+/-", "", regex=True), errors="coerce")
        shares = margins.where(margins >= 0).fillna(0).reset_index(drop=True) / totals.where(totals > 0).to_numpy()
        typical = f": that of an area's total is typically {shares.median():.1%}" if shares.median() > 0 else ""
        extract.notes.append(f"margins of error are left out{typical}. Those of single age groups are wider")
    # Of two surveys with one middle year, the shorter is the nearer to it.
    return survey.date, -survey.years
