"""The finished parts, in a folder that outlasts a failed or killed build."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from cohortcast.results.destination import DATABASE_NAME

_NAME = ".finished-parts"
_LOCK = "lock"
# It holds a digest of all that the parts depend on.
_MARK = "cohortcast-parts"


class Store:
    """`results` has the parts' result tables. A part is finished once it has a file of its own for its other tables."""

    def __init__(self, folder: Path, digest: str) -> None:
        self._folder = folder
        self.results = folder / DATABASE_NAME
        if not self._holds(digest):
            _clear(folder)
            (folder / _MARK).write_text(digest, encoding="utf-8")

    def _holds(self, digest: str) -> bool:
        with suppress(OSError, ValueError, duckdb.Error):
            if (self._folder / _MARK).read_text(encoding="utf-8") == digest and self.results.exists():
                duckdb.connect(self.results).close()
                return True
        return False

    def file(self, number: int) -> Path:
        return self._folder / f"{number}.duckdb"


@contextmanager
def open_store(parent: Path, digest: str, private: Path) -> Iterator[Store]:
    """Yield the store in `parent`, which goes once it has served. If another build has it, `private` stands in."""
    folder = parent / _NAME
    with suppress(OSError):
        folder.mkdir(exist_ok=True)
        if not any(folder.iterdir()):
            (folder / _MARK).touch()
    if not (lock := _lock(folder)):
        folder = private / _NAME
        folder.mkdir()
    try:
        yield Store(folder, digest)
    finally:
        if lock:
            lock.release()
        if not (folder / DATABASE_NAME).exists() or not any(folder.glob("[0-9]*.duckdb")):
            discard_store(parent)


def discard_store(parent: Path) -> None:
    """Remove the parts that an earlier build left, unless a build is at work on them."""
    if lock := _lock(parent / _NAME):
        with suppress(OSError):
            _clear(parent / _NAME)
        lock.release()
        shutil.rmtree(parent / _NAME, ignore_errors=True)


def _clear(folder: Path) -> None:
    """The mark is blanked first, so that what a kill leaves is neither used nor taken for a user's."""
    (folder / _MARK).write_text("", encoding="utf-8")
    for path in folder.glob("*.duckdb*"):
        shutil.rmtree(path) if path.is_dir() else path.unlink()


def _lock(folder: Path) -> FileLock | None:
    if folder.is_symlink() or not (folder / _MARK).is_file():
        return None
    lock = FileLock(folder / _LOCK)
    with suppress(Timeout, OSError):
        lock.acquire(timeout=0)
        return lock
    return None
