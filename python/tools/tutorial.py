"""Follow docs/tutorial.md as its reader would: type its tables into the workbook, and run its commands."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import openpyxl

from cohortcast.study.project import project_dir

PAGE = project_dir() / "docs/tutorial.md"
WORKBOOK = "mytown/study.xlsx"

_STEP = re.compile(
    r"^In the sheets (?P<emptied>.+), delete every row but the first"
    r"|^(?P<verb>Add to|Paste into) the sheet `(?P<sheet>\w+)`.*:\n\n(?P<table>(?:\|.*\n)+)"
    r"|^```sh\ncohortcast (?P<command>.+)\n```",
    re.MULTILINE,
)


def follow(folder: Path) -> dict[str, str]:
    """Take the page's steps in their order, and return what each command printed."""
    printed = {}
    for step in _STEP.finditer(PAGE.read_text(encoding="utf-8")):
        if step["command"]:
            words = shlex.split(step["command"])
            printed[words[0]] = _run(words, folder)
        else:
            _edit(folder / WORKBOOK, step)
    return printed


def table_rows(table: str) -> list[list[str]]:
    """The cells of a Markdown table, with its header first."""
    header, _, *body = table.splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in (header, *body)]


def _run(words: list[str], folder: Path) -> str:
    program = [sys.executable, "-c", "from cohortcast.cli import app; app()"]
    done = subprocess.run([*program, *words], cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise RuntimeError(f"cohortcast {shlex.join(words)} failed:\n{done.stdout}{done.stderr}")
    return done.stderr + done.stdout


def _edit(path: Path, step: re.Match[str]) -> None:
    book = openpyxl.load_workbook(path)
    if step["emptied"]:
        for name in re.findall(r"`(\w+)`", step["emptied"]):
            book[name].delete_rows(2, book[name].max_row)
    else:
        sheet = book[step["sheet"]]
        header, *rows = table_rows(step["table"])
        if step["verb"] == "Paste into":
            sheet.delete_rows(1, sheet.max_row)
            sheet.data_validations.dataValidation.clear()
            for column in sheet.column_dimensions.values():
                column.number_format = "General"
            sheet.append(header)
        if [cell.value for cell in sheet[1]][: len(header)] != header:
            raise ValueError(f"the sheet {sheet.title} does not start with the columns {header}")
        for row in rows:
            sheet.append([int(cell) if cell.isdigit() else cell or None for cell in row])
    book.save(path)
