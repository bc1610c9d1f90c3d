"""What the reader repaired or set aside. Notes are shown by `check`, and published among the findings."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Note:
    severity: Literal["info", "warning"]
    code: str
    message: str
    area: str | None = None

    def __str__(self) -> str:
        return self.message


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def quoted(names: list[str], most: int = 30) -> str:
    shown = ", ".join(repr(name[:60]) for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"
