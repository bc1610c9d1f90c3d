"""Read dates in the usual spellings. Whether the day or the month comes first is for the whole file to tell."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Literal

from cohortcast.study.words import fold

Order = Literal["day first", "month first"]

FIRST_YEAR, LAST_YEAR = 1500, 2500

_MIDNIGHT = re.compile(r"[ t](0?0:00(:00(\.0+)?)?|12:00(:00)? ?am)(z|[+-]00(:?00)?)?$")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})", re.ASCII)
_SERIAL = re.compile(r"[1-7]\d{4}([.,]0+)?", re.ASCII)
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_WITH_NAMES = ("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%Y %b %d")


def parse_date(text: str, order: Order | None = None) -> str:
    """Return the date in ISO form, or raise ValueError with the cause."""
    days = readings(text)
    if len(set(days.values())) > 1 and order is None:
        first, second = days.values()
        raise ValueError(
            f"could be {first.day} {first:%B} or {second.day} {second:%B}, and no other date in the file tells which; "
            f"write it as {first} or {second}"
        )
    if order and None not in days and order not in days:
        raise ValueError(f"does not have the {order}, as other dates in the file do; write them all as 2010-04-01")
    day = days[order] if order in days else next(iter(days.values()))
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise ValueError(f"must lie between the years {FIRST_YEAR} and {LAST_YEAR}; write it as 2010-04-01")
    return day.isoformat()


def order_of(texts: Iterable[str]) -> Order | None:
    """Return the order that some date needs, or else the one that makes several months all start on their first."""
    candidates = []
    for text in texts:
        with suppress(ValueError):
            if None not in (days := readings(text)):
                candidates.append(days)
    for days in candidates:
        if len(days) == 1:
            return next(iter(days))
    orders: tuple[Order, ...] = ("day first", "month first")
    for order in orders:
        read = [days[order] for days in candidates]
        if {day.day for day in read} == {1} and len({day.month for day in read}) > 1:
            return order
    return None


def readings(text: str) -> dict[Order | None, date]:
    """Return each day that the text can mean, under None where no order is in question."""
    text = _MIDNIGHT.sub("", fold(text))
    if _SERIAL.fullmatch(text):
        return {None: _SPREADSHEET_EPOCH + timedelta(int(text[:5]))}
    options: dict[Order | None, tuple[str, ...]]
    if match := _YEAR_FIRST.fullmatch(text):
        options = {None: tuple(filter(None, match.groups()))}
    elif match := _YEAR_LAST.fullmatch(text):
        first, separator, second, year = match.groups()
        options = {"day first": (year, second, first), "month first": (year, first, second)}
        if separator == ".":
            options = {None: options["day first"]}
    else:
        return {None: _with_month_name(text)}

    days = {}
    for order, parts in options.items():
        with suppress(ValueError):
            days[order] = date(*map(int, parts))
    if not days:
        raise ValueError("is not a day of the calendar; write it as 2010-04-01")
    return days


def _with_month_name(text: str) -> date:
    words = re.sub(r"(?<=\d)(st|nd|rd|th)\b|(?<=sep)t\b", "", text)
    for pattern in _WITH_NAMES:
        with suppress(ValueError):
            return datetime.strptime(re.sub(r"[-/., ]+", " ", words), pattern).date()
    raise ValueError("is not a date; write it as 2010-04-01")
