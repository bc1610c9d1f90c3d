"""Check settings against their definitions, and spell their values one way."""

import csv
from dataclasses import dataclass, replace

import pandas as pd

from cohortcast.study import dates, numbers, values
from cohortcast.study.meanings import advice
from cohortcast.study.parse import ParsedTable
from cohortcast.study.problems import Problem, Problems
from cohortcast.study.project import project_dir
from cohortcast.study.words import keyword


@dataclass(frozen=True)
class Definition:
    """A row of the seed `setting_definitions`."""

    type: str
    choices: tuple[str, ...]
    minimum: str
    maximum: str
    default: str
    topic: str
    description: str

    @property
    def listed(self) -> tuple[str, ...]:
        """All its values, if they are few."""
        return ("yes", "no") if self.type == "boolean" else self.choices

    def parse(self, text: str, usual_mark: str | None = ".") -> str:
        """Return the value as the models expect it, or raise ValueError with the cause."""
        match self.type:
            case "choice":
                return values.parse_choice(text, self.choices)
            case "boolean":
                return values.parse_flag(text)
            case "date":
                return dates.parse_date(text)
            case "integer":
                return self._within_bounds(values.parse_integer(text))
            case "number":
                return self._number(text, usual_mark)
            case "text":
                return text
        raise NotImplementedError(f"setting_definitions.csv uses the unknown type {self.type!r}")

    def _number(self, text: str, usual_mark: str | None) -> str:
        """Settings are too unlike for their column to tell its decimal mark, but their bounds often do."""
        readings = {mark: plain for mark in ".," if (plain := numbers.plain(text, mark))}
        possible = {mark: plain for mark, plain in readings.items() if self._allows(float(plain))} or readings
        if len(set(map(float, possible.values()))) > 1:
            if usual_mark is None:
                raise ValueError(numbers.ambiguity(text))
            possible = {usual_mark: possible[usual_mark]}
        return self._within_bounds(values.parse_number(next(iter(possible.values()), text)))

    def _allows(self, number: float) -> bool:
        return float(self.minimum or "-inf") <= number <= float(self.maximum or "inf")

    def _within_bounds(self, number: float) -> str:
        if self.minimum and number < float(self.minimum):
            raise ValueError(f"must be at least {self.minimum}; raise it")
        if self.maximum and number > float(self.maximum):
            raise ValueError(f"must be at most {self.maximum}; lower it")
        return str(number).removesuffix(".0")


def read_definitions() -> dict[str, Definition]:
    path = project_dir() / "seeds" / "reference" / "setting_definitions.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return {
            row["setting"]: Definition(
                row["type"],
                tuple(row["choices"].split()),
                row["minimum"],
                row["maximum"],
                row["default_value"],
                row["topic"],
                row["description"],
            )
            for row in csv.DictReader(file)
        }


def parse_settings(tables: dict[str, ParsedTable], problems: Problems) -> dict[str, ParsedTable]:
    """Return the tables with the values of settings, wherever they are given, in their canonical spelling."""
    definitions = read_definitions()
    settings, sharing = tables["settings"], tables["target_sharing"]
    names = [keyword(name) if isinstance(name, str) else None for name in settings.rows.get("setting", [])]
    if names:
        settings = replace(settings, rows=settings.rows.assign(setting=pd.Series(names, dtype=object)))
    return tables | {
        "settings": _parse_column(settings, "value", names, definitions, problems),
        "target_sharing": _parse_column(sharing, "rule", ["target_sharing"] * len(sharing.rows), definitions, problems),
    }


def _parse_column(
    table: ParsedTable, column: str, names: list[str | None], definitions: dict[str, Definition], problems: Problems
) -> ParsedTable:
    """Read each cell of the column as a value of the setting named for its row."""
    if column not in table.rows:
        return table
    parsed: list[str | None] = []
    flawed_rows = []
    for row, name, text in zip(table.rows["source_row"], names, table.rows[column], strict=True):
        value = None
        if isinstance(name, str) and name not in definitions:
            cause = f"no such setting{advice(name, definitions) or '; see docs/settings.md for their names'}"
            problems.add(Problem("unknown setting", table.file, cause, row, name))
        elif isinstance(name, str) and isinstance(text, str) and text != "NA":
            try:
                value = definitions[name].parse(text, table.usual_mark)
            except ValueError as error:
                problems.add(Problem(f"bad {name}", table.file, f"{name} {error}", row, text))
                flawed_rows.append(row)
        parsed.append(value)
    rows = table.rows.assign(is_flawed=table.rows["is_flawed"] | table.rows["source_row"].isin(flawed_rows))
    rows[column] = pd.Series(parsed, dtype=object)
    return replace(table, rows=rows)
