"""Find the day of a count, and the period of events, in a cube's labels and title."""

import calendar
import re
from collections.abc import Collection, Sequence
from functools import cache

from babel.dates import get_month_names

from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.notes import Note
from cohortcast.study.periods import Period, periods_of
from cohortcast.study.times import Time, first_of, whole_time
from cohortcast.study.words import DoubtError, fold, unaccented

Day = tuple[int, int]
"""The month and the day."""

_LANGUAGES = ("en", "de", "fr", "es", "it", "pt", "nl", "da", "nb", "sv", "fi", "is", "et")
_PHRASES = {
    (12, 31): r"(?<![\d.])31\. ?12\b|end of (the )?year|year.end|jahresende|fin d'annee|arets (slut|utgang)",
    (1, 1): r"(?<![\d.])0?1\. ?0?1\.|(beginning|start) of (the )?year|jahres(anfang|beginn)|vuoden alussa",
    (7, 1): r"(?<![\d.])(30\. ?0?6|0?1\. ?0?7)\.|mid.?year|middle of the year|jahresmitte",
}
_AT_END = re.compile(r"\b(end|ende|last day|ultimo|fin|slutet|utgangen|lopussa)\b")
_AT_START = re.compile(r"\b(first day|beginning|start|anfang|primo|den 1|1st)\b")


def time_named(label: str) -> Time | None:
    """Read a label that is a time and nothing else, with months in any of several languages."""
    text = re.sub(r"(?<=\d{4})k(?=[1-4]$)", "q", fold(label))
    if time := whole_time(text):
        return time
    if (day := day_named(text)) and len(years := re.findall(r"\b(?:1[89]|2[0-4])\d\d\b", text)) == 1:
        return Time("date", label, int(years[0]), month=day[0], day=day[1]) if len(text.split()) <= 5 else None
    return None


def day_named(text: str) -> Day | None:
    """Return the one day of the year that a text names."""
    plain = unaccented(fold(text))
    days = {day for day, pattern in _PHRASES.items() if re.search(pattern, plain)}
    number = r"(?<![\d.])([12]?\d|3[01]|0[1-9])(?:st|nd|rd|th|er|o|\.)?(?!\w)"
    for month, names in _month_names().items():
        for match in re.finditer(rf"{number} ?(?:de |of )?(?:{names})\b|\b(?:{names})\.? {number}", plain):
            days.add((month, int(match[1] or match[2])))
    return days.pop() if len(days) == 1 else None


def count_dates(labels: Collection[str], texts: Sequence[str], notes: list[str]) -> dict[str, tuple[int, int]]:
    """Return the year and month of the first of a month nearest to each count. The first text with a day gives it."""
    named = next(filter(None, map(day_named, texts)), None)
    dates = {}
    for label, time in _times(labels).items():
        if time.kind == "span" or not time.month:
            raise ImportRefusedError(f"counts people at {label[:80]!r}, which is not one day or year")
        if time.kind == "date":
            month, day = time.month, time.day
        elif time.kind == "months":
            month, day = _day_in(time, unaccented(fold(" ".join(texts))), notes)
        else:
            month, day = named or (1, 1)
            if not named:
                notes.append(
                    "it does not say on which day people are counted, so 1 January is assumed; "
                    "if that is 31 December, add 1 to each year in population.csv"
                )
        first = first_of(time.year, month + (day > 15))
        if day != 1:
            later = " of the next year" if first.year > time.year else ""
            notes.append(f"counts of {day} {calendar.month_name[month]} are dated 1 {first:%B}{later}")
        dates[label] = first.year, first.month
    return dates


def event_periods(labels: Collection[str], texts: Sequence[str], notes: list[str]) -> dict[str, Period]:
    """Return the period of each label, read as a study's own tables are."""
    spelt = {label: time.label for label, time in _times(labels).items()}
    remarks: list[Note] = []
    try:
        periods = periods_of(list(spelt.values()), list(texts), "the period", remarks)
    except DoubtError as error:
        raise ImportRefusedError(f"its period {error.label!r} may be read in two ways; download single years") from None
    if unread := [label for label, text in spelt.items() if text not in periods]:
        raise ImportRefusedError(f"its time {unread[0][:80]!r} is not a period; download single years")
    if remarks:
        label, (_, start, end) = next((label, period) for label, period in periods.items() if not period[0])
        notes.append(f"{label!r} is read as {start} to {end}, and others like it")
    return {label: periods[text] for label, text in spelt.items()}


@cache
def month_words() -> set[str]:
    return {word for names in _month_names().values() for word in names.split("|")}


def _times(labels: Collection[str]) -> dict[str, Time]:
    times = {}
    for label in labels:
        if not (time := time_named(label)):
            raise ImportRefusedError(f"its time {label[:80]!r} is not a year, a quarter, a month or a date")
        times[label] = time
    return times


def _day_in(time: Time, text: str, notes: list[str]) -> Day:
    if _AT_END.search(text):
        month = time.month + time.months - 1
        return month, calendar.monthrange(time.year, month)[1]
    if not _AT_START.search(text):
        notes.append("it does not say on which day of a month or quarter people are counted, so the first is assumed")
    return time.month, 1


@cache
def _month_names() -> dict[int, str]:
    names = [get_month_names("wide", locale=language) for language in _LANGUAGES]
    names.append(get_month_names("abbreviated", locale="en"))
    return {month: "|".join({unaccented(fold(each[month])) for each in names}) for month in range(1, 13)}
