"""Match codes to those listed where a spreadsheet or a typist has changed them, and only one can be meant."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

import pandas as pd

from cohortcast.study.notes import Note, counted
from cohortcast.study.parse import ParsedTable
from cohortcast.study.words import NO_VALUE, fold, means_all, unindented

Tables = dict[str, ParsedTable]

_LABELS = ("scenario", "level", "facility", "household_type", "trait")


def match_codes(tables: Tables, notes: list[Note]) -> Tables:
    tables = dict(tables)
    _match_areas(tables, notes)
    _match_subgroups(tables, notes)
    for column in _LABELS:
        _match_labels(tables, column, notes)
    return tables


def _match_labels(tables: Tables, column: str, notes: list[Note]) -> None:
    """Spell a name of the user's own as it is most often spelled, or `High` and `high` would be two scenarios."""
    uses: Counter[str] = Counter()
    for table in tables.values():
        if column in table.rows:
            uses.update({label: n for label, n in table.rows[column].value_counts().items() if isinstance(label, str)})
    spellings = {fold(label).rstrip("."): label for label, _ in reversed(uses.most_common())}
    for name, table in tables.items():
        mapping = {label: spellings[fold(label).rstrip(".")] for label in _codes(table, column)}
        tables[name] = _recode(table, column, mapping, notes)


def _match_areas(tables: Tables, notes: list[Note]) -> None:
    places = [("area_changes", "old_area"), *_referring(tables, "areas")]
    used = {place: _codes(tables[place[0]], place[1]) for place in places}
    listed = _codes(tables["areas"], "area")
    if set(listed).issuperset(code for codes in used.values() for code in codes):
        return

    restored = _restored_zeros(listed, {code for codes in used.values() for code in codes})
    tables["areas"] = _recode(tables["areas"], "area", restored, notes)
    index = Index(tables["areas"])
    for name, column in places:
        tables[name] = _recode(tables[name], column, index.matches(used[name, column]), notes)
        if column == "old_area":
            index.add(_codes(tables[name], column))
        elif column == "parent":
            tables[name] = _blank(tables[name], column, set(NO_VALUE) - index.listed)


def _match_subgroups(tables: Tables, notes: list[Note]) -> None:
    index = Index(tables["subgroups"])
    for name, column in _referring(tables, "subgroups"):
        table = _recode(tables[name], column, index.matches(_codes(tables[name], column)), notes)
        unlisted = set(_codes(table, column)) - index.listed
        totals = {code for code in unlisted if column == "subgroup" and means_all(code, column)}
        if totals:
            table = replace(
                table, rows=table.rows.assign(is_total=table.rows["is_total"] | table.rows[column].isin(totals))
            )
        tables[name] = _blank(table, column, totals | (unlisted & set(NO_VALUE)))


class Index:
    """The codes of a listing, by what is left of each after the changes that do not alter its meaning."""

    def __init__(self, listing: ParsedTable) -> None:
        self.listed: set[str] = set()
        self._by_essence: dict[str, set[str]] = defaultdict(set)
        self._by_name: dict[str, set[str]] = defaultdict(set)
        code = listing.spec.columns[0].name
        self.add(_codes(listing, code))
        if "name" in listing.rows:
            for listed, name in listing.rows[[code, "name"]].dropna().itertuples(index=False):
                self._by_name[fold(name)].add(listed)

    def add(self, codes: list[str]) -> None:
        self.listed.update(codes)
        for code in codes:
            self._by_essence[_essence(code)].add(code)

    def knows(self, code: str) -> bool:
        return _essence(code) in self._by_essence or unindented(fold(code)) in self._by_name

    def matches(self, codes: Iterable[str]) -> dict[str, str]:
        found = {
            code: self._by_essence.get(_essence(code)) or self._by_name.get(unindented(fold(code)), set())
            for code in codes
            if code not in self.listed and code not in NO_VALUE
        }
        return {code: min(options) for code, options in found.items() if len(options) == 1}


def _essence(code: str) -> str:
    """`01001`, `1001`, `1001.0`, `1,001` and Excel's `="01001"` are one code."""
    text = fold(code if code[1:2].isdigit() else unindented(code)).removeprefix("=").strip("\"'").removesuffix(".")
    if re.fullmatch(r"\d+([.,]0)?|\d{1,3}([,. ]\d{3})+", text, re.ASCII):
        return re.sub(r"[.,]0$|\D", "", text).lstrip("0") or "0"
    return text


def _restored_zeros(listed: list[str], used: set[str]) -> dict[str, str]:
    """Return the fuller spelling of each listed code that lost its zeros, where other tables agree on one."""
    spellings: dict[str, set[str]] = defaultdict(set)
    for code in (*listed, *used):
        if code.isdigit() and code != _essence(code):
            spellings[_essence(code)].add(code)
    known = set(listed)
    return {code: min(fuller) for code in listed if len(fuller := spellings[code]) == 1 and not fuller & known}


def _referring(tables: Tables, listing: str) -> list[tuple[str, str]]:
    return [(name, c.name) for name, table in tables.items() for c in table.spec.columns if c.refers_to == listing]


def _codes(table: ParsedTable, column: str) -> list[str]:
    return [code for code in table.rows[column].unique() if isinstance(code, str)] if column in table.rows else []


def _recode(table: ParsedTable, column: str, mapping: dict[str, str], notes: list[Note]) -> ParsedTable:
    if not (changes := {old: new for old, new in mapping.items() if old != new}):
        return table
    old, new = next(iter(changes.items()))
    message = f"{table.file}: {column} {old!r} is read as {new!r} ({counted(len(changes), 'code')} matched in all)."
    notes.append(Note("info", "codes_matched", message))
    recoded = pd.Series([changes.get(code, code) for code in table.rows[column]], table.rows.index, dtype=object)
    return replace(table, rows=table.rows.assign(**{column: recoded}))


def _blank(table: ParsedTable, column: str, codes: set[str]) -> ParsedTable:
    if not codes or column not in table.rows:
        return table
    kept = pd.Series([None if code in codes else code for code in table.rows[column]], table.rows.index, dtype=object)
    return replace(table, rows=table.rows.assign(**{column: kept}))
