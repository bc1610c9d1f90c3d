"""Private folders for unfinished work. Those that a killed command left are cleared away, and no others."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

BUILDING = ".building-"
EXPORTING = ".exporting-"

_LOCK = "lock"
# It holds the folder's name, so that a copy that someone keeps is theirs.
_MARK = "cohortcast-scratch"
# The first release marked none of its folders. They are told by their name, what they must hold and all that they may.
_UNMARKED = {
    BUILDING: (r"cohortcast-\w{8}|cohortcast\.duckdb", r"lock|cohortcast\.duckdb\.(wal|tmp)|report\.html"),
    EXPORTING: (r"(tmp_)?draft", r"spill|tmp\w{8}"),
}


@contextmanager
def scratch_folder(parent: Path, prefix: str) -> Iterator[Path]:
    """Yield a folder in `parent` that no other command touches. Folders made for it go too, if they end empty."""
    parent = parent.resolve()
    made = [folder for folder in (parent, *parent.parents) if not folder.exists()]
    try:
        parent.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(parent)
        with (
            tempfile.TemporaryDirectory(prefix=prefix, dir=parent, ignore_cleanup_errors=True) as name,
            FileLock(Path(name, _LOCK)),
        ):
            # Marked only once it is locked, it is never taken for abandoned.
            Path(name, _MARK).write_text(Path(name).name, encoding="utf-8")
            yield Path(name)
    finally:
        for folder in made:
            with suppress(OSError):
                folder.rmdir()


def _clear_abandoned(parent: Path) -> None:
    for prefix in _UNMARKED:
        for folder in parent.glob(f"{prefix}*"):
            with suppress(Timeout, OSError):
                if not folder.is_symlink() and _is_ours(folder, prefix):
                    FileLock(folder / _LOCK).acquire(timeout=0).lock.release()
                    shutil.rmtree(folder)


def _is_ours(folder: Path, prefix: str) -> bool:
    names = [path.name for path in folder.iterdir()]
    if _MARK in names:
        return (folder / _MARK).read_bytes() == folder.name.encode(errors="replace")
    telling, others = _UNMARKED[prefix]
    return bool(
        re.fullmatch(r"[a-z0-9_]{8}", folder.name.removeprefix(prefix))
        and (_LOCK in names) == (prefix == BUILDING)
        and any(re.fullmatch(telling, name) for name in names)
        and all(re.fullmatch(f"{telling}|{others}", name) for name in names)
    )
