"""Show a build's progress, and write users' text to a terminal as text."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import typer
from rich.cells import cell_len
from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from cohortcast.results.errors import BuildFailedError, BuildRefusedError, ExportFailedError, RequestRefusedError
from cohortcast.runner.stages import READING, STAGES, Listener, PartsProgress, StageProgress, current_stage
from cohortcast.study import Note, StudyRefusedError

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_NOTES_PER_CODE = 10


def make_console(*, stderr: bool = False) -> Console:
    """Return a console that reads no markup into what it prints."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def printable(console: Console, text: str) -> str:
    """Return the text without what would steer the terminal, or what its encoding lacks."""
    return _CONTROL_CHARACTERS.sub(" ", text).encode(console.encoding, "backslashreplace").decode(console.encoding)


def say(console: Console, text: str, style: str | None = None) -> None:
    """Print text with its lines unbroken, so that a path can be copied."""
    console.print(printable(console, text), style=style, soft_wrap=True)


def print_section(console: Console, title: str, sentences: Iterable[str]) -> None:
    say(console, f"\n{title}", "bold")
    for sentence in sentences:
        say(console, textwrap.fill(sentence, console.width, initial_indent="  ", subsequent_indent="    "))


def print_columns(console: Console, title: str, lines: Sequence[Sequence[str]]) -> None:
    """Print each line's label on the left, and its figures in columns."""
    labels, *widths = (max(map(cell_len, column)) for column in zip(*lines, strict=True))
    say(console, f"\n{title}", "bold")
    for label, *figures in lines:
        cells = [label + " " * (labels - cell_len(label)), *map(str.rjust, figures, widths)]
        say(console, f"  {'  '.join(cells)}".rstrip())


@contextmanager
def plain_errors() -> Iterator[None]:
    """End a command with an error's message alone: exit 2 for a refusal, and 1 for a failure."""
    try:
        yield
    except (StudyRefusedError, BuildRefusedError, RequestRefusedError, BuildFailedError, ExportFailedError) as error:
        say(make_console(stderr=True), str(error))
        raise typer.Exit(1 if isinstance(error, BuildFailedError | ExportFailedError) else 2) from None


def print_notes(console: Console, notes: list[Note]) -> None:
    """Print the first few notes of each kind, warnings first."""
    seen: Counter[str] = Counter()
    for note in sorted(notes, key=lambda note: note.severity != "warning"):
        seen[note.code] += 1
        if seen[note.code] <= _NOTES_PER_CODE:
            label, style = ("warn", "yellow") if note.severity == "warning" else ("note", None)
            say(console, f"  {label}  {note}", style)
    for code, count in seen.items():
        if count > _NOTES_PER_CODE:
            say(console, f"  note  and {count - _NOTES_PER_CODE:,} more of the kind {code}, all kept in findings")


@contextmanager
def show_progress(console: Console, *, with_notes: bool) -> Iterator[Listener]:
    """Yield a listener that names the stage beside a moving bar, which leaves no line behind. A log gets one line.

    `with_notes` prints the reader's notes, for a command that does not end with the findings.
    """
    columns = (SpinnerColumn("line"), TextColumn("{task.description}"), BarColumn(), TimeElapsedColumn())
    bar = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
    listener = _StageBar(bar, with_notes)
    if bar.disable:
        yield listener
    else:
        with bar:
            yield listener


class _StageBar(Listener):
    def __init__(self, bar: Progress, with_notes: bool) -> None:
        self._bar = bar
        self._task = bar.add_task(READING, total=None)
        self._with_notes = with_notes
        self._has_begun = False
        self._parts_done: int | None = None

    def study_read(self, notes: list[Note]) -> None:
        if self._with_notes:
            print_notes(self._bar.console, notes)
        self._bar.update(self._task, description=STAGES[0])

    def sized(self, forecast: str) -> None:
        say(self._bar.console, forecast)

    def progressed(self, stages: list[StageProgress]) -> None:
        if self._bar.disable and not self._has_begun:
            say(self._bar.console, f"{STAGES[0]} and projecting.")
        self._has_begun = True
        self._bar.update(
            self._task,
            description=current_stage(stages),
            completed=sum(stage.done for stage in stages),
            total=sum(stage.total for stage in stages),
        )

    def parts_progressed(self, parts: PartsProgress) -> None:
        if self._bar.disable and parts.done != self._parts_done:
            say(self._bar.console, f"{parts}.")
        self._parts_done = parts.done
        self._bar.update(self._task, description=str(parts), completed=min(parts.share, 0.99), total=1)
