"""The Census Bureau's files for one state, from its server, another one, or a folder."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import NamedTuple

from cohortcast.importers.download import AbsentError, Downloader, ForbiddenError
from cohortcast.importers.extract import Extract
from cohortcast.importers.layouts import read_file
from cohortcast.importers.refusal import ImportFailedError, ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options
from cohortcast.importers.us.geography import State
from cohortcast.importers.us.whole_states import counties_missing

BUREAU = "https://www2.census.gov/programs-surveys/popest/datasets"
_FIRST_VINTAGE, _LAST_VINTAGE = 2021, 2029


class _File(NamedTuple):
    place: str
    holds: str
    is_needed: bool = True
    has_old_ages: bool = False

    def places(self, state: State, vintages: range) -> list[str]:
        """The newest comes first."""
        return list(dict.fromkeys(self.place.format(state=state.code, vintage=year) for year in reversed(vintages)))


_LAUNCH = _File("2020-{vintage}/counties/asrh/cc-est{vintage}-syasex-{state}.csv", "the population of 2020 and since")
_LAUNCH_BY_RACE = _LAUNCH._replace(place=_LAUNCH.place.replace("syasex", "alldata"))
_HISTORY = (
    _File("2010-2019/counties/asrh/cc-est2019-alldata-{state}.csv", "the census of 2010", has_old_ages=True),
    _File("2020-{vintage}/counties/totals/co-est{vintage}-alldata.csv", "births, deaths and migrants since 2020"),
    _File("2010-2020/counties/totals/co-est2020-alldata.csv", "births, deaths and migrants of 2010-2020"),
    _File("2000-2010/intercensal/county/co-est00int-alldata-{state}.csv", "the population of 2000", False, True),
    _File("2010/2010-eval-estimates/co-est2010-alldata.csv", "births, deaths and migrants of 2000-2010", False),
)


class StateFiles:
    def __init__(self, source: str, options: Options, downloader: Downloader, tell: Callable[[str], None]) -> None:
        self._is_remote = source.lower().startswith(("http://", "https://"))
        if not self._is_remote and not Path(source).is_dir():
            raise ImportRefusedError(f"--source {source} is neither a folder nor an address that starts with https://")
        self._source, self._options, self._downloader, self._tell = source, options, downloader, tell
        # A folder costs nothing to look in.
        last = min(date.today().year + 1, _LAST_VINTAGE) if self._is_remote else _LAST_VINTAGE
        self._vintages = range(_FIRST_VINTAGE, max(last, 2025) + 1)

    def fetch(self, state: State, *, latest: bool) -> list[Extract]:
        """A launch from the `latest` estimate needs no ages of earlier decades."""
        files = [_LAUNCH_BY_RACE if self._options.by_race else _LAUNCH]
        files += [file for file in _HISTORY if not (latest and file.has_old_ages)]
        extracts = []
        for file in files:
            places = file.places(state, self._vintages)
            extract, faults = self._newest(places, partial(_read, state=state, options=self._options))
            if extract:
                extracts.append(extract)
                if faults:
                    self._tell(f"warning: a newer vintage than {extract.file} could not be had: {faults[0]}")
            elif not file.is_needed:
                cause = faults[0] if faults else f"{places[0].rpartition('/')[2]} is not at {self._source}"
                self._tell(f"{cause}, so the study goes without {file.holds}")
            elif faults and isinstance(faults[0], ForbiddenError):
                raise ImportFailedError(self._by_hand(faults[0], files, state))
            elif faults:
                raise faults[0]
            else:
                usual = file.places(state, self._usual_vintages)[0]
                other = " or another vintage of it" if len(places) > 1 else ""
                error = ImportFailedError if self._is_remote else ImportRefusedError
                raise error(f"{self._source} has no {usual}{other}, which holds {file.holds}")
        return extracts

    @property
    def _usual_vintages(self) -> range:
        """Up to the newest that has surely come out: its ages do by July of the next year."""
        today = date.today()
        return range(_FIRST_VINTAGE, min(today.year - (today.month < 7), _LAST_VINTAGE + 1))

    def _newest(self, places: list[str], read: Callable[[Path], Extract]) -> tuple[Extract | None, list[Exception]]:
        """Return the first file that can be had, and the faults of those before it that may exist."""
        faults: list[Exception] = []
        for place in places:
            # A copy of the Bureau's files may keep its folders or not.
            forms = [place] if self._source == BUREAU else [place, place.rpartition("/")[2]]
            # After a server has failed through all its attempts, only the cache is tried.
            is_up = all(isinstance(fault, ForbiddenError) for fault in faults)
            try:
                extract = self._from_server(forms, read, is_up) if self._is_remote else self._from_folder(forms, read)
            except (ImportFailedError, ImportRefusedError) as error:
                faults.append(error)
                continue
            if extract:
                return extract, faults
        return None, faults

    def _from_server(self, forms: list[str], read: Callable[[Path], Extract], is_up: bool) -> Extract | None:
        addresses = [f"{self._source.rstrip('/')}/{form}" for form in forms]
        for address in addresses:
            if extract := self._downloader.cached(address, read):
                self._tell(f"{extract.file} is taken from the cache")
                return extract
        for address in addresses if is_up else ():
            try:
                extract = self._downloader.fetch(address, read)
            except AbsentError:
                continue
            self._tell(f"{extract.file} is downloaded")
            return extract
        return None

    def _from_folder(self, forms: list[str], read: Callable[[Path], Extract]) -> Extract | None:
        for path in (Path(self._source, form) for form in forms):
            if present := next((each for each in path.parent.glob("*") if each.name.lower() == path.name), None):
                return read(present)
        return None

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
