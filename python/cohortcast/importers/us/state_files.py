"""The Census Bureau's files for one state, from its server, another one, or a folder."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from cohortcast.importers.download import AbsentError, Downloader
from cohortcast.importers.extract import Extract
from cohortcast.importers.layouts import read_file
from cohortcast.importers.refusal import ImportFailedError, ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options
from cohortcast.importers.us.geography import State

BUREAU = "https://www2.census.gov/programs-surveys/popest/datasets"


class _File(NamedTuple):
    place: str
    holds: str
    is_needed: bool = True


_LAUNCH = _File("2020-2024/counties/asrh/cc-est2024-syasex-{}.csv", "the population of 2020")
_LAUNCH_BY_RACE = _LAUNCH._replace(place="2020-2024/counties/asrh/cc-est2024-alldata-{}.csv")
_HISTORY = (
    _File("2010-2019/counties/asrh/cc-est2019-alldata-{}.csv", "the census of 2010"),
    _File("2020-2024/counties/totals/co-est2024-alldata.csv", "births, deaths and migrants since 2020"),
    _File("2010-2020/counties/totals/co-est2020-alldata.csv", "births, deaths and migrants of 2010-2020"),
    _File("2000-2010/intercensal/county/co-est00int-alldata-{}.csv", "the population of 2000", is_needed=False),
    _File("2010/2010-eval-estimates/co-est2010-alldata.csv", "births, deaths and migrants of 2000-2010", False),
)


def fetch_state(
    state: State, source: str, options: Options, downloader: Downloader, tell: Callable[[str], None]
) -> list[Extract]:
    is_remote = source.lower().startswith(("http://", "https://"))
    if not is_remote and not Path(source).is_dir():
        raise ImportRefusedError(f"--source {source} is neither a folder nor an address that starts with https://")
    read = partial(_read, state=state, options=options)
    extracts = []
    for file in (_LAUNCH_BY_RACE if options.by_race else _LAUNCH, *_HISTORY):
        place = file.place.format(state.code)
        name = place.rpartition("/")[2]
        # A copy of the Bureau's files may keep its folders or not.
        places = [place] if source == BUREAU else [place, name]
        if is_remote:
            extract = _from_server([f"{source.rstrip('/')}/{each}" for each in places], read, downloader, tell)
        else:
            extract = _from_folder([Path(source, each) for each in places], read)
        if extract:
            extracts.append(extract)
        elif file.is_needed:
            error = ImportFailedError if is_remote else ImportRefusedError
            raise error(f"{source} has no {place}, which holds {file.holds}")
        else:
            tell(f"{name} is not at {source}, so the study goes without {file.holds}")
    return extracts


def _from_server(
    addresses: list[str], read: Callable[[Path], Extract], downloader: Downloader, tell: Callable[[str], None]
) -> Extract | None:
    for address in addresses:
        if extract := downloader.cached(address, read):
            tell(f"{extract.file} is taken from the cache")
            return extract
    for address in addresses:
        try:
            extract = downloader.fetch(address, read)
        except AbsentError:
            continue
        tell(f"{extract.file} is downloaded")
        return extract
    return None


def _from_folder(paths: list[Path], read: Callable[[Path], Extract]) -> Extract | None:
    for path in paths:
        found = (each for each in path.parent.glob("*") if each.name.lower() == path.name)
        if present := next(found, None):
            return read(present)
    return None


def _read(path: Path, state: State, options: Options) -> Extract:
    """A server that gives no length can stop between two rows, which shows only in the counties that are missing."""
    try:
        extract = read_file(path, options)
    except ImportRefusedError as error:
        raise ImportRefusedError(f"{path.name}: {error}") from None
    held = sum(area.parent == state.code for area in extract.areas.values())
    if held < state.counties:
        raise ImportRefusedError(f"{path.name}: it has {held} of the counties of {state.name}; {CUT_OFF}")
    return extract
