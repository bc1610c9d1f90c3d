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
from rich.progress import Progress

from cohortcast.importers.refusal import ImportFailedError, ImportRefusedError

ATTEMPTS = 4
FIRST_PAUSE_SECONDS = 1.0
SILENCE_SECONDS = 30.0
FILE_SECONDS = 900.0
FILE_BYTES = 500 * 10**6
_CHUNK_BYTES = 1 << 14
_WORTH_RETRYING = (408, 429, 500, 502, 503, 504)

Content = TypeVar("Content")


class AbsentError(Exception):
    """The server has no such file."""


class _PassingError(Exception):
    """A fault that another attempt may not meet."""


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
                except (_PassingError, ImportRefusedError) as error:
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
        try:
            with requests.get(address, headers=headers, stream=True, timeout=SILENCE_SECONDS) as response:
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
        except requests.exceptions.ChunkedEncodingError:
            raise _PassingError("the file was cut off") from None
        except (requests.Timeout, requests.ConnectionError):
            raise _PassingError(f"the server could not be reached, or was silent for {SILENCE_SECONDS:g} s") from None
        except (requests.RequestException, ValueError) as error:
            raise ImportFailedError(f"{address}: {error}") from None
        finally:
            self._progress.remove_task(task)


def _check_status(address: str, response: requests.Response) -> None:
    answer = f"the server answered {response.status_code} {response.reason}"
    if response.status_code in (404, 410):
        raise AbsentError(address)
    if response.status_code in _WORTH_RETRYING:
        raise _PassingError(answer)
    if response.status_code != 200:
        raise ImportFailedError(f"{address}: {answer}")
