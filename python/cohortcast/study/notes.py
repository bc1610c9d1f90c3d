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


def some(names: list[str], shown: int = 5) -> str:
    rest = f" and {len(names) - shown:,} more" if len(names) > shown else ""
    return ", ".join(names[:shown]) + rest


def quoted(names: list[str], most: int = 30) -> str:
    return some([repr(name[:60]) for name in names], most)
