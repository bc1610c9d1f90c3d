"""Turn the labels of a `year` column, which may have been headers, into years and periods."""

import calendar
import re

from cohortcast.study.notes import Note
from cohortcast.study.times import MONTH, MONTHS, Time, as_month, first_of, whole_time
from cohortcast.study.words import DoubtError, fold

Period = tuple[str, str, str]
"""The cells of year, period_start and period_end."""

_USUAL_FISCAL_MONTH = 7
_MONTHS_NAMED = re.compile(
    rf"\b(?P<first>{MONTH})\.?(?: \d\d?)? ?(?:-|to|through) ?(?:\d\d? )?(?P<last>{MONTH})"
    rf"|\bend(?:ed|ing|s)? (?:(?:in|on) )?(?:\d\d?(?:th|st)? )?(?P<end>{MONTH})(?! 1\b)"
    rf"|\b(?:start|beginn?)(?:ing|s)? (?:(?:in|on) )?(?:1(?:st)? )?(?P<start>{MONTH})"
)


def years_of(labels: list[str], reference_months: tuple[int, ...], file: str, notes: list[Note]) -> dict[str, Period]:
    """Read the dates of counts. A label that is left out is no year, and is refused as any other."""
    times = {label: time for label in labels if (time := whole_time(fold(label))) and time.kind != "span"}
    dated = {label: time for label, time in times.items() if time.kind == "date" or time.months == 1}
    for label, time in dated.items():
        month = time.month % 12 + 1 if time.month and time.ends_month else time.month
        if (month and month not in reference_months) or (time.month == 12 and time.ends_month):
            cure = f"set reference_month to {month}"
            cure += f", and label the count {time.year + 1}" if month < time.month else ""
            message = f"{file}: {label!r} is read as 1 {calendar.month_name[reference_months[0]]} {time.year}"
            notes.append(Note("warning", "date_assumed", f"{message}. To keep its own date, {cure}."))
            break
    return {label: (str(time.year), "", "") for label, time in times.items() if time.kind == "year" or label in dated}


def periods_of(labels: list[str], remarks: list[str], file: str, notes: list[Note]) -> dict[str, Period]:
    """Read the periods of events, or raise DoubtError."""
    times = {label: time for label in labels if (time := whole_time(fold(label)))}
    starts = [time.year for time in set(times.values()) if time.kind == "span"]
    # 2010-11 is November beside 2010-12.
    if len(set(starts)) < len(starts) or any(time.months == 1 for time in times.values()):
        times = {label: as_month(time) or time for label, time in times.items()}
    spans = {label: time for label, time in times.items() if time.kind == "span"}
    periods = {label: _period(label, time) for label, time in times.items() if time.kind != "span"}
    return periods | (_spans(spans, remarks, file, notes) if spans else {})


def _period(label: str, time: Time) -> Period:
    if time.kind == "year" or (time.kind == "date" and (time.month, time.day) in ((1, 1), (12, 31))):
        return str(time.year), "", ""
    if time.kind == "months":
        return _between(time.year, time.month, time.months)
    if time.month and time.ends_month:
        return _between(time.year - 1, time.month + 1, 12)
    raise DoubtError(
        label, f"may start or end its period; write {time.year}-{time.year + 1}, or give period_start and period_end"
    )


def _spans(spans: dict[str, Time], remarks: list[str], file: str, notes: list[Note]) -> dict[str, Period]:
    """2010-2014 before 2015-2019 is five calendar years. 2010-11 before 2011-12 runs from one month to the same."""
    starts, ends = {time.year for time in spans.values()}, {time.last_year for time in spans.values()}
    if not starts & ends and starts & {end + 1 for end in ends}:
        return {label: _between(time.year, 1, 12 * (time.last_year + 1 - time.year)) for label, time in spans.items()}
    label = next(iter(spans))
    if not starts & ends and any(time.last_year - time.year > 1 for time in spans.values()):
        raise DoubtError(label, "may or may not take in all of its last year; give period_start and period_end")

    named = _first_month(remarks)
    periods = {
        label: _between(time.year, named or _USUAL_FISCAL_MONTH, 12 * (time.last_year - time.year))
        for label, time in spans.items()
    }
    message = f"{file}: {label!r} is read as {periods[label][1]} to {periods[label][2]}, and others like it."
    if named:
        notes.append(Note("info", "dates_inferred", message))
    else:
        cure = "If these years start in another month, say so in a title line, such as 'April to March'."
        notes.append(Note("warning", "date_assumed", f"{message} {cure}"))
    return periods


def _first_month(remarks: list[str]) -> int | None:
    months = set()
    for match in _MONTHS_NAMED.finditer(fold(" ; ".join(remarks))):
        number = {part: MONTHS.index(name[:3]) + 1 for part, name in match.groupdict().items() if name}
        first = number.get("first") or number.get("start") or number["end"] % 12 + 1
        if "last" not in number or (first - number["last"]) % 12 <= 1:
            months.add(first)
    return months.pop() if len(months) == 1 else None


def _between(year: int, month: int, months: int) -> Period:
    return "", str(first_of(year, month)), str(first_of(year, month + months))
