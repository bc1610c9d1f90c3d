"""Describe what a program may rely on. `released/interface.json` is this description of release 5c2a753."""

import csv
import inspect

import typer

from cohortcast.cli import app
from cohortcast.publish.report import write_report
from cohortcast.results.lineage.project import Project
from cohortcast.study.measures import MEASURES
from cohortcast.study.project import project_dir
from cohortcast.study.tables import TABLES


def commands():
    """For each command, its arguments by their position and its options by each spelling."""
    root = typer.main.get_command(app)
    described = {}
    for name, command in {"cohortcast": root, **root.commands}.items():
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        options = {flag: each for each in command.params if each not in arguments for flag in each.opts}
        described[name] = {
            key: {
                "required": each.required,
                "repeats": each.multiple or each.nargs == -1,
                "is_flag": getattr(each, "is_flag", False),
                "default": None if each.default is None else str(each.default),
            }
            for key, each in ({f"argument {i + 1}": each for i, each in enumerate(arguments)} | options).items()
        }
    return described


def settings():
    """For each setting, the values at the edges of what it takes."""
    with (project_dir() / "seeds/reference/setting_definitions.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    usual = {"boolean": ["yes", "no"], "date": ["2021-10-01"], "text": ["any text"]}
    return {
        row["setting"]: usual.get(row["type"]) or row["choices"].split() or [row["minimum"], row["maximum"]]
        for row in rows
    }


def inputs():
    return {
        table.name: {
            "required": table.required,
            "columns": {each.name: {"required": each.required, "type": each.kind.sql_type} for each in table.columns},
        }
        for table in TABLES
    }


def models():
    """The names by which another dbt project reads the result tables."""
    return {name: table.label for name, table in Project(project_dir()).tables.items() if table.label[:5] == "main."}


def functions():
    return {
        function.__name__: {
            name: {"required": each.default is each.empty, "position": i if each.kind < each.KEYWORD_ONLY else None}
            for i, (name, each) in enumerate(inspect.signature(function).parameters.items())
        }
        for function in [write_report]
    }


def describe():
    parts = {part.__name__: part() for part in (commands, settings, inputs, models, functions)}
    return parts | {"measures": [measure.name for measure in MEASURES]}
