"""Turn the text of one cell into its value. Each parser raises ValueError with a cause fit to show the user."""

import math
import re
from collections.abc import Collection
from datetime import date

from cohortcast.study.problems import suggestion

OLDEST_AGE = 150
FIRST_YEAR, LAST_YEAR = 1500, 2500
LARGEST_HOUSEHOLD = 30
EVERYONE = "all"

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
# Data frame libraries write whole numbers as 17.0 in a column with blanks, and dates as midnight.
_AGE = re.compile(r"(?P<first>\d{1,3})(?:\.0+|\s*-\s*(?P<last>\d{1,3})|\s*(?P<open>\+))?", re.ASCII)
_SIZE = re.compile(r"(?P<members>\d+)(?:\.0+|\s*(?P<open>\+))?", re.ASCII)
_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:[ T]00:00:00(?:\.0+)?)?", re.ASCII)
_FLAGS = {"yes": "yes", "true": "yes", "1": "yes", "no": "no", "false": "no", "0": "no"}


def parse_number(text: str) -> float:
    if not _NUMBER.fullmatch(text) or not math.isfinite(number := float(text)):
        raise ValueError("is not a finite number; write it as 1234.5")
    return number


def parse_non_negative(text: str) -> float:
    if (number := parse_number(text)) < 0:
        raise ValueError("cannot be negative")
    return number


def parse_integer(text: str) -> int:
    if not _NUMBER.fullmatch(text) or not float(text).is_integer():
        raise ValueError("is not a whole number")
    return int(float(text))


def parse_year(text: str) -> int:
    if not FIRST_YEAR <= (year := parse_integer(text)) <= LAST_YEAR:
        raise ValueError(f"must lie between {FIRST_YEAR} and {LAST_YEAR}")
    return year


def parse_date(text: str) -> str:
    """Return the date in ISO form."""
    if not (match := _DATE.fullmatch(text)):
        raise ValueError("is not a date; write it as 2010-04-01")
    try:
        day = date(*map(int, match.groups()))
    except ValueError:
        raise ValueError("is not a day of the calendar") from None
    parse_year(str(day.year))
    return day.isoformat()


def parse_age(text: str) -> str:
    """Return the canonical label: `17`, `15-17` or `85+`."""
    if not (match := _AGE.fullmatch(text)):
        raise ValueError("is not an age; write it as 17, 15-17 or 85+")
    first = int(match["first"])
    last = int(match["last"] or first)
    if last < first:
        raise ValueError("ends before it starts")
    if last > OLDEST_AGE:
        raise ValueError(f"is over {OLDEST_AGE}; leave it blank for all ages together")
    if match["open"]:
        return f"{first}+"
    return str(first) if first == last else f"{first}-{last}"


def parse_size(text: str) -> str:
    """Return the canonical label of a household's size: `3` or `6+`."""
    if not (match := _SIZE.fullmatch(text)) or not 1 <= int(match["members"]) <= LARGEST_HOUSEHOLD:
        raise ValueError(f"must be a number of members from 1 to {LARGEST_HOUSEHOLD}; write it as 3 or 6+")
    return f"{int(match['members'])}{match['open'] or ''}"


def parse_level(text: str) -> int:
    if not _NUMBER.fullmatch(text) or float(text) not in range(1000):
        raise ValueError("must be a whole number from 0 to 999 that rises with education, such as the ISCED level")
    return int(float(text))


def parse_flag(text: str) -> str:
    """Return `yes` or `no`."""
    if text.lower() not in _FLAGS:
        raise ValueError("must be yes or no")
    return _FLAGS[text.lower()]


def parse_choice(text: str, choices: Collection[str]) -> str:
    if text.lower() not in choices:
        raise ValueError(f"must be one of {', '.join(choices)}{suggestion(text, choices)}")
    return text.lower()


def parse_sex(text: str) -> str:
    if text.lower() not in ("male", "female"):
        raise ValueError("must be male or female, or blank for both together")
    return text.lower()


def parse_subgroup(text: str) -> str | None:
    """Read the reserved name for everyone together as a blank."""
    return None if text == EVERYONE else text
