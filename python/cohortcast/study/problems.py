"""Collect what is wrong with a study, so that the user sees all of it at once."""

import difflib
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

SHOWN_PER_KIND = 20
_LONGEST_VALUE = 80


@dataclass(frozen=True)
class Problem:
    """One fault. Its `cause` ends with the cure, after a semicolon.

    Rows are numbered as a spreadsheet shows them: in a CSV file the first line is row 1.
    """

    kind: str
    file: str
    cause: str
    row: int | None = None
    value: str | None = None

    def __str__(self) -> str:
        place = self.file if self.row is None else f"{self.file}, row {self.row}"
        if self.value is None:
            return f"{place}: {self.cause}"
        value = self.value if len(self.value) <= _LONGEST_VALUE else f"{self.value[:_LONGEST_VALUE]}..."
        return f"{place}: {value!r}: {self.cause}"


class Problems:
    """Keeps the first few problems of each kind in each file, and counts the rest."""

    def __init__(self) -> None:
        self.shown: list[Problem] = []
        self._counts: Counter[tuple[str, str]] = Counter()

    def __len__(self) -> int:
        return self._counts.total()

    def add(self, problem: Problem) -> None:
        self._counts[problem.file, problem.kind] += 1
        if self._counts[problem.file, problem.kind] <= SHOWN_PER_KIND:
            self.shown.append(problem)

    def add_first(self, first: list[Problem], total: int) -> None:
        """Record `total` problems of one kind and file, of which only the first few were spelled out."""
        for problem in first:
            self.add(problem)
        if first:
            self._counts[first[0].file, first[0].kind] += total - len(first)

    def lines(self) -> list[str]:
        lines = []
        for file, kind in sorted(self._counts, key=lambda group: group[0]):
            lines += [str(problem) for problem in self.shown if (problem.file, problem.kind) == (file, kind)]
            if (hidden := self._counts[file, kind] - SHOWN_PER_KIND) > 0:
                lines.append(f"{file}: and {hidden:,} more of this kind ({kind})")
        return lines


class StudyRefusedError(Exception):
    """The study cannot be projected as it stands."""

    def __init__(self, problems: Problems, warnings: Iterable[object] = ()) -> None:
        count = "1 problem" if len(problems) == 1 else f"{len(problems):,} problems"
        also = [f"Also, {warning}" for warning in warnings]
        super().__init__("\n  ".join([f"The study was refused, with {count}:", *problems.lines(), *also]))
        self.problems = problems.shown


def nearest(name: str, known: Iterable[str], cutoff: float = 0.75) -> str | None:
    """Return the known name for which `name` is most likely a slip, if any is close."""
    by_lower_case = {candidate.lower(): candidate for candidate in sorted(known)}
    matches = difflib.get_close_matches(name.lower(), by_lower_case, n=1, cutoff=cutoff)
    return by_lower_case[matches[0]] if matches else None


def suggestion(name: str, known: Iterable[str]) -> str:
    """Return a clause that offers the nearest known name, or nothing."""
    match = nearest(name, known, cutoff=0.6)
    return f"; did you mean {match!r}?" if match else ""
