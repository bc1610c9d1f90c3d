"""Get a file from the Census Bureau's server, from another that holds copies, or from a folder."""

from collections.abc import Callable
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from cohortcast.importers.download import AbsentError, Downloader, ForbiddenError
from cohortcast.importers.refusal import ImportFailedError, ImportRefusedError

_ESTIMATES = "/programs-surveys/popest/datasets"
BUREAU = f"https://www2.census.gov{_ESTIMATES}"

Content = TypeVar("Content")


class Found(NamedTuple, Generic[Content]):
    name: str
    content: Content


class Bureau:
    """A place is a path within the datasets of the estimates, or from the top of the server if it starts with /."""

    def __init__(self, source: str, downloader: Downloader, tell: Callable[[str], None]) -> None:
        self.is_remote = source.lower().startswith(("http://", "https://"))
        if not self.is_remote and not Path(source).is_dir():
            raise ImportRefusedError(f"--source {source} is neither a folder nor an address that starts with https://")
        self.source, self.tell, self._downloader = source, tell, downloader

    def first(
        self, places: list[str], read: Callable[[Path], Content]
    ) -> tuple[Found[Content] | None, list[Exception]]:
        """Return the first file that can be had, and the faults of those before it that may exist."""
        faults: list[Exception] = []
        for place in places:
            # After a server has failed through all its attempts, only the cache is tried.
            is_up = all(isinstance(fault, ForbiddenError) for fault in faults)
            forms = self._forms(place)
            try:
                found = self._from_server(forms, read, is_up) if self.is_remote else self._from_folder(forms, read)
            except (ImportFailedError, ImportRefusedError) as error:
                faults.append(error)
                continue
            if found:
                return found, faults
        return None, faults

    def _forms(self, place: str) -> list[str]:
        """A copy of the Bureau's files may keep its folders or not."""
        base = self.source.rstrip("/")
        kept = base.removesuffix(_ESTIMATES) + place if place.startswith("/") else f"{base}/{place}"
        return [kept] if self.source == BUREAU else [kept, f"{base}/{place.rpartition('/')[2]}"]

    def _from_server(self, addresses: list[str], read: Callable[[Path], Content], is_up: bool) -> Found[Content] | None:
        name = addresses[0].rpartition("/")[2]
        for address in addresses:
            if (content := self._downloader.cached(address, read)) is not None:
                self.tell(f"{name} is taken from the cache")
                return Found(name, content)
        for address in addresses if is_up else ():
            try:
                content = self._downloader.fetch(address, read)
            except AbsentError:
                continue
            self.tell(f"{name} is downloaded")
            return Found(name, content)
        return None

    def _from_folder(self, paths: list[str], read: Callable[[Path], Content]) -> Found[Content] | None:
        for path in map(Path, paths):
            if present := next((p for p in path.parent.glob("*") if p.name.lower() == path.name.lower()), None):
                return Found(present.name, read(present))
        return None
