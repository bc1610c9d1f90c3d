"""Read a file's bytes within the limits on size."""

import gzip
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cohortcast.study import limits
from cohortcast.study.formats.grid import UnreadableError

_CHUNK_BYTES = 1 << 24
_GZIP_MARK = b"\x1f\x8b"


@contextmanager
def reading(path: Path, *errors: type[BaseException]) -> Iterator[None]:
    """Check the file's size, and explain the errors of the system and any others named."""
    explained: tuple[type[BaseException], ...] = (OSError, EOFError, zlib.error, *errors)
    try:
        size = path.stat().st_size
        if not path.is_file():
            raise UnreadableError("is not a file; put the table in a file of this name")
        if size > limits.FILE_BYTES:
            raise UnreadableError(
                f"is {_megabytes(size)}, over the limit of {_megabytes(limits.FILE_BYTES)}; split the study"
            )
        yield
    except explained as error:
        reason = getattr(error, "strerror", None) or str(error).partition("\n")[0]
        raise UnreadableError(f"cannot be read: {reason}; save or download it again") from error


def check_unpacked(size: int, path: Path) -> None:
    in_proportion = max(limits.UNPACKED_BYTES_AT_ANY_RATIO, limits.PACKING_RATIO * path.stat().st_size)
    if size > (limit := min(limits.UNPACKED_BYTES, in_proportion)):
        raise UnreadableError(
            f"unpacks to over {_megabytes(limit)}, the limit for a file of its size; "
            "check that it holds only the table, and save it as CSV"
        )


def read_bytes(path: Path) -> bytes:
    """Return the content, unpacked if it is gzipped."""
    with reading(path), path.open("rb") as file:
        if not file.peek().startswith(_GZIP_MARK):
            return file.read()
        chunks, size = [], 0
        with gzip.open(file) as unpacked:
            while chunk := unpacked.read(_CHUNK_BYTES):
                check_unpacked(size := size + len(chunk), path)
                chunks.append(chunk)
        return b"".join(chunks)


def _megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB"
