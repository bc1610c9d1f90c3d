"""The labels of data.census.gov, such as `Estimate!!Total:!!Male:!!5 to 9 years`, which every table words otherwise."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from cohortcast.importers.labels import age_label

SEPARATOR = "!!"
_EVERYONE = ("total", "total population")
_MEANINGLESS = ("", "estimate", "count", "number", "age", "sex and age", *_EVERYONE)
_SEXES = {"male": "male", "male population": "male", "female": "female", "female population": "female"}
_AGE = re.compile(r"(under )?\d+( (to|and) \d+)? years?( and over)?")


class Cell(NamedTuple):
    """Whom a number counts. Blank is all together."""

    sex: str = ""
    age: str = ""


def cell_of(label: str) -> Cell | None:
    """Return None for a margin, a percentage, a group that overlaps others, and every other subject."""
    words = [word for word in _words(label) if word not in _MEANINGLESS]
    sexes = [_SEXES[word] for word in words if word in _SEXES]
    ages = [word for word in words if _AGE.fullmatch(word)]
    if len(sexes) > 1 or len(ages) > 1 or len(sexes) + len(ages) < len(words):
        return None
    return Cell("".join(sexes), age_label(re.sub(r"(\d) and (\d)", r"\1-\2", ages[0])) if ages else "")


def is_margin_of_total(label: str) -> bool:
    return {word for word in _words(label) if word not in _MEANINGLESS} == {"margin of error"}


def under_headings(labels: Iterable[str]) -> list[str]:
    """Put before each row's label those that it stands under. Their order tells, as a spreadsheet loses the indents."""
    section = group = heading = ""
    paths = []
    for label in labels:
        word = "".join(_words(label))
        is_age = bool(_AGE.fullmatch(word))
        if label.isupper():
            section, group, heading = label, "", ""
        elif word in _EVERYONE or word in _SEXES:
            group, heading = label, ""
        elif not is_age:
            heading = label
        paths.append(SEPARATOR.join([section, group, heading, label if is_age else ""]))
    return paths


def _words(label: str) -> list[str]:
    return [" ".join(word.split()).rstrip(":").lower() for word in label.split(SEPARATOR)]
