"""Fetch files over HTTP into a cache that only ever holds whole, readable files."""

import hashlib
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import TypeVar

import platformdirs
import requests
from requests.adapters import HTTPAdapter
from rich.progress import Progress
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from cohortcast.importers.refusal import ImportFailedError, ImportRefusedError

ATTEMPTS = 4
FIRST_PAUSE_SECONDS = 1.0
SILENCE_SECONDS = 30.0
FILE_SECONDS = 900.0
FILE_BYTES = 500 * 10**6
_CHUNK_BYTES = 1 << 14
LONGEST_WAIT_SECONDS = 120
_WORTH_RETRYING = (408, 429, *range(500, 600))

Content = TypeVar("Content")


class AbsentError(Exception):
    """The server has no such file."""


class ForbiddenError(ImportFailedError):
    """The server answered 403."""


class _CutOffError(Exception):
    """The answer began well and did not end so, which urllib3 does not retry."""


class _Retry(Retry):
    def parse_retry_after(self, retry_after: str) -> float:
        try:
            seconds = super().parse_retry_after(retry_after)
        except InvalidHeader:
            return 0
        if seconds > LONGEST_WAIT_SECONDS:
            raise ImportFailedError(f"the server asks to be left alone for {seconds / 60:,.0f} minutes; try again then")
        return seconds

    def get_backoff_time(self) -> float:
        """urllib3 makes its first retry at once."""
        return super().get_backoff_time() or self.backoff_factor


class Downloader:
    def __init__(self, progress: Progress, *, refresh: bool) -> None:
        self._progress = progress
        self._refresh = refresh
        self._cache = platformdirs.user_cache_path("cohortcast", appauthor=False) / "downloads"

    def cached(self, address: str, read: Callable[[Path], Content]) -> Content | None:
        """Return what `read` makes of the kept copy, if there is one that it does not refuse."""
        if not self._refresh and (path := self._path(address)).is_file():
            with suppress(ImportRefusedError):
                return read(path)
        return None

    def fetch(self, address: str, read: Callable[[Path], Content]) -> Content:
        """Return what `read` makes of the file, and keep it. A file that `read` refuses is fetched again."""
        path = self._path(address)
        path.parent.mkdir(parents=True, exist_ok=True)
        fault = ""
        for attempt in range(ATTEMPTS):
            time.sleep(FIRST_PAUSE_SECONDS * 2 ** (attempt - 1) if attempt else 0)
            with tempfile.TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as private:
                draft = Path(private, path.name)
                try:
                    self._download(address, draft)
                    content = read(draft)
                except (_CutOffError, ImportRefusedError) as error:
                    fault = str(error)
                    continue
                draft.replace(path)
                return content
        raise ImportFailedError(f"{address} failed {ATTEMPTS} times. The last time: {fault}")

    def _path(self, address: str) -> Path:
        return self._cache / hashlib.sha256(address.encode()).hexdigest()[:16] / address.rpartition("/")[2]

    def _download(self, address: str, path: Path) -> None:
        task = self._progress.add_task(path.name, total=None)
        deadline = time.monotonic() + FILE_SECONDS
        headers = {"User-Agent": f"cohortcast/{version('cohortcast')}"}
        retry = _Retry(
            ATTEMPTS - 1,
            other=0,
            status_forcelist=_WORTH_RETRYING,
            backoff_factor=FIRST_PAUSE_SECONDS,
            raise_on_status=False,
        )
        session = requests.Session()
        for scheme in ("http://", "https://"):
            session.mount(scheme, HTTPAdapter(max_retries=retry))
        has_begun = False
        try:
            with session, session.get(address, headers=headers, stream=True, timeout=SILENCE_SECONDS) as response:
                has_begun = True
                _check_status(address, response)
                length = response.headers.get("Content-Length", "")
                self._progress.update(task, total=int(length) if length.isdecimal() else None)
                with path.open("wb") as file:
                    for chunk in response.iter_content(_CHUNK_BYTES):
                        file.write(chunk)
                        self._progress.update(task, completed=response.raw.tell() or file.tell())
                        if file.tell() > FILE_BYTES or time.monotonic() > deadline:
                            limits = f"{FILE_BYTES // 10**6} MB or {FILE_SECONDS / 60:.0f} minutes"
                            raise ImportFailedError(f"{address} was given up at the limit of {limits}")
        except requests.exceptions.SSLError as error:
            raise ImportFailedError(f"{address}: no secure connection could be made: {error}") from None
        except (requests.exceptions.ChunkedEncodingError, requests.Timeout, requests.ConnectionError):
            if has_begun:
                raise _CutOffError("the file was cut off") from None
            cause = f"the server could not be reached, or was silent for {SILENCE_SECONDS:g} s"
            raise ImportFailedError(f"{address} failed {ATTEMPTS} times: {cause}") from None
        except (requests.RequestException, ValueError) as error:
            raise ImportFailedError(f"{address}: {error}") from None
        finally:
            self._progress.remove_task(task)


def _check_status(address: str, response: requests.Response) -> None:
    answer = f"the server answered {response.status_code} {response.reason}"
    if response.status_code in (404, 410):
        raise AbsentError(address)
    if response.status_code == 403:
        raise ForbiddenError(f"{address}: {answer}")
    if response.status_code != 200:
        raise ImportFailedError(f"{address}: {answer}")
