import pandas as pd
import pytest
from typer.testing import CliRunner

from cohortcast.cli import app


class Target:
    """A study, and the command that imports into it."""

    def __init__(self, path):
        self.path = path

    def run(self, *arguments, exits=0):
        before = self.files()
        result = CliRunner().invoke(
            app, ["import", *map(str, arguments), "--into", str(self.path)], catch_exceptions=False
        )
        assert result.exit_code == exits, result.output
        assert exits == 0 or self.files() == before
        return result.output

    def refuse(self, *arguments):
        return self.run(*arguments, exits=2)

    def files(self):
        return {path.name: path.read_bytes() for path in self.path.iterdir()} if self.path.is_dir() else None

    def table(self, name, query=None):
        frame = pd.read_csv(
            self.path / f"{name}.csv", dtype={"area": str, "parent": str, "age": str}, keep_default_na=False
        )
        return frame.query(query) if query else frame

    def rows(self, name, query=None):
        return list(self.table(name, query).itertuples(index=False, name=None))

    def parents(self):
        return self.table("areas").set_index("area")["parent"].to_dict()

    def settings(self):
        return {name: str(value) for name, value in self.rows("settings")}

    def edit(self, name, old, new):
        path = self.path / f"{name}.csv"
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")


@pytest.fixture
def study(tmp_path):
    return Target(tmp_path / "study")


@pytest.fixture
def other_study(tmp_path):
    return Target(tmp_path / "other")
