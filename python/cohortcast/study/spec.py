"""The vocabulary in which `tables.py` describes the input contract."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from cohortcast.study import ages, dates, values

_COUNTS = (
    "population",
    "births",
    "deaths",
    "net_migrants",
    "in_migrants",
    "out_migrants",
    "change",
    "households",
    "count",
    "housing_units",
    "jobs",
    "labour_force",
)
_ON_OLD_BOUNDARIES = (
    "population",
    "births",
    "deaths",
    "migration",
    "adjustments",
    "group_quarters",
    "housing",
    "employment",
)
_BREAKDOWNS = ("subgroup", "sex", "age", "mother_age", "cohort_age", "stream", "household_type")


@dataclass(frozen=True)
class Kind:
    """What a column holds: its SQL type, and how the text of a cell becomes a value."""

    sql_type: str
    parse: Callable[[str], str | float | None]


TEXT = Kind("varchar", str)
SUBGROUP = Kind("varchar", values.parse_subgroup)
SEX = Kind("varchar", values.parse_sex)
AGE = Kind("varchar", ages.parse_age)
SIZE = Kind("varchar", values.parse_size)
LEVEL = Kind("integer", values.parse_level)
FLAG = Kind("varchar", values.parse_flag)
YEAR = Kind("integer", values.parse_year)
DATE = Kind("date", dates.parse_date)
NUMBER = Kind("double", values.parse_number)
NON_NEGATIVE = Kind("double", values.parse_non_negative)


def choice(*choices: str) -> Kind:
    return Kind("varchar", partial(values.parse_choice, choices=choices))


@dataclass(frozen=True)
class Column:
    """A column of an input table."""

    name: str
    kind: Kind = TEXT
    required: bool = False
    """The file must have the column, and every row a value unless `may_be_blank`."""
    may_be_blank: bool = False
    key: bool = False
    """Part of what tells one row from another."""
    refers_to: str | None = None
    """The table whose first column lists the allowed codes."""

    @property
    def is_count(self) -> bool:
        return self.name in _COUNTS


@dataclass(frozen=True)
class Rule:
    """Refuses each row for which the SQL condition `when` is true, showing the SQL expression `value`."""

    when: str
    value: str
    cause: str


@dataclass(frozen=True)
class OneOf:
    """Sets of columns. The file must have one set in full, and each row must fill one."""

    options: tuple[tuple[str, ...], ...]

    def __str__(self) -> str:
        return ", or ".join(" and ".join(option) for option in self.options)


@dataclass(frozen=True)
class Span:
    """The stretch of time that a row covers, as SQL with the end excluded, and the key columns that give it."""

    start: str
    end: str
    columns: tuple[str, ...]
    is_per_age: bool = False
    """Each age is a series with spans of its own, where otherwise all ages of a breakdown share their periods."""


@dataclass(frozen=True, eq=False)
class Table:
    """An input table. No two rows may share a key, nor overlap in age or `span` where the rest of the key is equal."""

    name: str
    columns: tuple[Column, ...]
    required: bool = False
    alternatives: tuple[OneOf, ...] = ()
    span: Span | None = None
    rules: tuple[Rule, ...] = ()
    may_overlap: str = "false"
    """The SQL condition for rows that add to each other, and so may overlap."""
    is_addition: bool = False
    """The first release ignored a file of this name, so one that cannot be read is set aside and not refused."""

    @property
    def follows_area_changes(self) -> bool:
        """Tell whether its rows may be given for an old area, and are shared out by `area_changes`."""
        return self.name in _ON_OLD_BOUNDARIES

    @property
    def may_be_unknown(self) -> bool:
        """Tell whether a count may be withheld, since the models can borrow what is missing."""
        return self.name in ("births", "deaths", "migration")

    @property
    def measures(self) -> list[str]:
        return [column.name for column in self.columns if column.kind.sql_type == "double"]

    @property
    def sole_measure(self) -> str | None:
        """The measure that every row must have, and that a figure is taken to be if nothing names it."""
        return next((column.name for column in self.columns if column.required and column.name in self.measures), None)

    @property
    def counts(self) -> list[str]:
        """The measures that add up over rows."""
        return [column.name for column in self.columns if column.is_count]

    @property
    def breakdowns(self) -> list[str]:
        """The columns in which a blank stands for all together."""
        return [c.name for c in self.columns if c.name in _BREAKDOWNS and (c.may_be_blank or not c.required)]

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def age_columns(self) -> list[str]:
        return [column.name for column in self.columns if column.kind is AGE]
