"""The Census Bureau's estimates for one state."""

from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import NamedTuple

from cohortcast.importers.download import ForbiddenError
from cohortcast.importers.extract import Extract
from cohortcast.importers.layouts import read_file
from cohortcast.importers.refusal import ImportFailedError, ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options
from cohortcast.importers.us.bureau import Bureau
from cohortcast.importers.us.geography import State
from cohortcast.importers.us.whole_states import counties_missing

_FIRST_VINTAGE, _LAST_VINTAGE = 2021, 2029


class _File(NamedTuple):
    place: str
    """One path, or several that would each do, with spaces between them."""
    holds: str
    is_needed: bool = True
    has_old_ages: bool = False

    def places(self, state: State, vintages: range) -> list[str]:
        """The newest comes first."""
        names = {"state": state.code, "number": int(state.code)}
        forms = self.place.split()
        return list(dict.fromkeys(form.format(vintage=year, **names) for year in reversed(vintages) for form in forms))


_LAUNCH = _File("2020-{vintage}/counties/asrh/cc-est{vintage}-syasex-{state}.csv", "the population of 2020 and since")
_LAUNCH_BY_RACE = _LAUNCH._replace(place=_LAUNCH.place.replace("syasex", "alldata"))
_HISTORY = (
    _File("2010-2019/counties/asrh/cc-est2019-alldata-{state}.csv", "the census of 2010", has_old_ages=True),
    _File("2020-{vintage}/counties/totals/co-est{vintage}-alldata.csv", "births, deaths and migrants since 2020"),
    _File("2010-2020/counties/totals/co-est2020-alldata.csv", "births, deaths and migrants of 2010-2020"),
    _File("2000-2010/intercensal/county/co-est00int-alldata-{state}.csv", "the population of 2000", False, True),
    _File("2010/2010-eval-estimates/co-est2010-alldata.csv", "births, deaths and migrants of 2000-2010", False),
)
_TOWNS = _File(
    "2020-{vintage}/cities/totals/sub-est{vintage}_{number}.csv 2020-{vintage}/cities/totals/sub-est{vintage}.csv",
    "the towns since 2020",
    is_needed=False,
)
_EARLIER_TOWNS = (
    _File(
        "2010-2020/intercensal/cities/sub-est2020int.csv 2010-2020/cities/SUB-EST2020_{number}.csv "
        "2010-2019/cities/totals/sub-est2019_{number}.csv",
        "the towns of 2010-2020",
        is_needed=False,
    ),
    _File("2000-2010/intercensal/cities/sub-est00int.csv", "the towns of 2000-2010", is_needed=False),
)


class StateFiles:
    def __init__(self, bureau: Bureau, options: Options) -> None:
        self._bureau, self._options = bureau, options
        self._source, self._tell = bureau.source, bureau.tell
        # A folder costs nothing to look in.
        last = min(date.today().year + 1, _LAST_VINTAGE) if bureau.is_remote else _LAST_VINTAGE
        self._vintages = range(_FIRST_VINTAGE, max(last, 2025) + 1)

    def fetch(self, state: State, *, latest: bool, towns: bool) -> list[Extract]:
        """A launch from the `latest` estimate needs no ages of earlier decades."""
        files = [_LAUNCH_BY_RACE if self._options.by_race else _LAUNCH]
        files += [file for file in _HISTORY if not (latest and file.has_old_ages)]
        files += [_TOWNS, *_EARLIER_TOWNS] if towns else []
        read = partial(_read, state=state, options=replace(self._options, state=state.code))
        extracts = {}
        failures: dict[_File, list[Exception]] = {}
        for file in files:
            found, faults = self._bureau.first(file.places(state, self._vintages), read)
            failures[file] = faults
            if found:
                extracts[file] = found.content
                if faults:
                    self._tell(f"warning: a newer vintage than {found.name} could not be had: {faults[0]}")
            # Only their absence, and not a fault, may send the launch back a decade.
            elif file.is_needed or (file is _TOWNS and not all(isinstance(each, ForbiddenError) for each in faults)):
                raise self._lack(file, faults, files, state)
            else:
                name = file.places(state, self._usual_vintages)[0].rpartition("/")[2]
                cause = faults[0] if faults else f"{name} is not at {self._source}"
                self._tell(f"{cause}, so the study goes without {file.holds}")
        if towns and not extracts.keys() & {_TOWNS, _EARLIER_TOWNS[0]}:
            raise self._lack(_TOWNS, failures[_TOWNS], files, state)
        return list(extracts.values())

    def _lack(self, file: _File, faults: list[Exception], files: list[_File], state: State) -> Exception:
        if faults and isinstance(faults[0], ForbiddenError):
            return ImportFailedError(self._by_hand(faults[0], files, state))
        if faults:
            return faults[0]
        usual, *others = file.places(state, self._usual_vintages)
        error = ImportFailedError if self._bureau.is_remote else ImportRefusedError
        other = " or another vintage of it" if others else ""
        return error(f"{self._source} has no {usual}{other}, which holds {file.holds}")

    @property
    def _usual_vintages(self) -> range:
        """Up to the newest that has surely come out: its ages do by July of the next year."""
        today = date.today()
        return range(_FIRST_VINTAGE, min(today.year - (today.month < 7), _LAST_VINTAGE + 1))

    def _by_hand(self, fault: Exception, files: list[_File], state: State) -> str:
        base = self._source.rstrip("/")
        lines = [
            f"{base}/{file.places(state, self._usual_vintages)[0]}{'' if file.is_needed else ' (optional)'}"
            for file in files
        ]
        return "\n".join(
            [
                f"{fault}. It turns programs away at times, but lets a browser in. Save these files in one folder, "
                "in the newest vintage that it lists, and run the command again with --source FOLDER:",
                *lines,
            ]
        )


def _read(path: Path, state: State, options: Options) -> Extract:
    """A server that gives no length can stop between two rows, which shows only in the counties that are missing."""
    try:
        extract = read_file(path, options)
    except ImportRefusedError as error:
        raise ImportRefusedError(f"{path.name}: {error}") from None
    held = [code for code, area in extract.areas.items() if area.parent == state.code]
    if counties_missing(state, held):
        raise ImportRefusedError(f"{path.name}: it has {len(held)} of the counties of {state.name}; {CUT_OFF}")
    return extract
