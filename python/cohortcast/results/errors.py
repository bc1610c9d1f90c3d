"""The ways in which results fail to be made or read. Each message is fit to show."""

from collections.abc import Iterable
from difflib import get_close_matches

_LISTED = 12


class BuildRefusedError(Exception):
    """The build was not begun: its folder or its disk cannot take the results, or the backtest cannot be made."""


class BuildFailedError(Exception):
    """The study was accepted, but no results came of it. Earlier results are as they were."""


class RequestRefusedError(Exception):
    """What was asked for does not exist, or is not allowed."""


class ExportFailedError(Exception):
    """The files could not be written."""


def unknown(kind: str, given: str, known: Iterable[str]) -> RequestRefusedError:
    """Refuse a name, and offer all the right ones if they are few, or else the nearest."""
    names = list(dict.fromkeys(known))
    if len(names) <= _LISTED:
        advice = f" Choose from: {', '.join(names)}."
    else:
        nearest = get_close_matches(given, names)
        advice = f" Did you mean {' or '.join(nearest)}?" if nearest else ""
    return RequestRefusedError(f"There is no {kind} '{given}'.{advice}")
