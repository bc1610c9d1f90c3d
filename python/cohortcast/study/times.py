"""Find the year, date or period in a label such as `2020p`, `Births 2010-11` or `1 April 2020`."""

import re
from calendar import monthrange
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Literal

from cohortcast.study import dates

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?"
    r"|nov(?:ember)?|dec(?:ember)?)\b"
)

_Y = r"(?:1[89]|2[0-4])\d\d"
_DAY = r"\d\d?(?:st|nd|rd|th)?"
# The longest form comes first, and none may stop short of digits that belong to it.
_TIME = re.compile(
    rf"""(?<!\d)(?:
        (?P<date>{_Y}[-/.]\d\d?[-/.]\d\d?(?:[ t]00:00(?::00)?)?|\d\d?[-/.]\d\d?[-/.]{_Y}
            |{_DAY}\.?[ -]{MONTH}\.?,?[ -]{_Y}|(?<![a-z]){MONTH}\.?\ {_DAY},?\ {_Y})
        |(?P<span>(?:(?<![a-z])fy\ ?)?{_Y}(?:\ ?(?:[-/_]|to|à|a|bis)\ ?{_Y}|[-/]\d\d))
        |(?P<fiscal>(?<![a-z])fy\ ?{_Y})
        |(?P<quarter>{_Y}[ -]?q[1-4]|(?<![a-z])q[1-4][ -]?{_Y})
        |(?P<month>{_Y}m\d\d|(?<![a-z]){MONTH}\.?[ -]{_Y})
        |(?P<year>{_Y}(?:\.0)?)
    )(?!\d|[-/.]\d)""",
    re.VERBOSE | re.ASCII,
)
_MARKS = re.compile(r"[(\[](\d{1,2}|[a-z]|note ?\d+)[)\]]|(?<![\d-])\d[/)](?!\d)|[*\u2020\u2021]|(?<=\d{4})[a-d]$")
_STATUS = re.compile(
    r"(?<![a-z])(census|censo|recensement|zensus|censimento|est(imated?|imates)?|base|actual|provisional|prov"
    r"|prelim(inary)?|revised|rev|final|cy|[pre])(?![a-z])\.?"
)


@dataclass(frozen=True)
class Time:
    """A `span` has two years, and which months it covers is for the whole file to tell."""

    kind: Literal["year", "date", "span", "months"]
    label: str
    year: int
    last_year: int = 0
    month: int = 1
    day: int = 1
    months: int = 12

    @property
    def ends_month(self) -> bool:
        return self.day == monthrange(self.year, self.month)[1]


def without_marks(text: str) -> str:
    return _MARKS.sub(" ", text)


def split_time(text: str) -> tuple[Time | None, str]:
    """Return the time in a folded text, and what is left without it and such words as `provisional`."""
    if not (match := _TIME.search(text)) or not (time := _time(str(match.lastgroup), match[0])):
        return None, text
    return time, _STATUS.sub(" ", f"{text[: match.start()]} {text[match.end() :]}")


def whole_time(text: str) -> Time | None:
    time, rest = split_time(without_marks(text))
    return None if rest.strip(" ()[],.") else time


def as_month(time: Time) -> Time | None:
    """Read `2010-11` in its other way, as November."""
    if match := re.fullmatch(rf"{_Y}[-/](0[1-9]|1[0-2])", time.label):
        return Time("months", time.label, time.year, month=int(match[1]), months=1)
    return None


def first_of(year: int, month: int) -> date:
    """Return the first day of a month, which may be counted on past December."""
    return date(year + (month - 1) // 12, (month - 1) % 12 + 1, 1)


def _time(form: str, label: str) -> Time | None:
    year, *later = map(int, re.findall(_Y, label))
    match form:
        case "year":
            return Time("year", str(year), year)
        case "fiscal":
            return Time("span", label, year - 1, year)
        case "span":
            last = later[0] if later else year + (int(label[-2:]) - year) % 100
            span = Time("span", label, year, last)
            return span if 0 < last - year <= 25 else as_month(span)
        case "quarter":
            return Time("months", label, year, month=3 * int(label[label.index("q") + 1]) - 2, months=3)
        case "month":
            month = MONTHS.index(label[:3]) + 1 if label[0].isalpha() else int(label[-2:])
            return Time("months", label, year, month=month, months=1) if 1 <= month <= 12 else None
    with suppress(ValueError):
        days = set(dates.readings(label).values())
        # 4/1/2020 has one year, though its month is open.
        day = min(days, key=lambda day: day.day)
        return Time("date", label, year, month=day.month if len(days) == 1 else 0, day=day.day)
    return None
