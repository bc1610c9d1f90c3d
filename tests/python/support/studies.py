"""Write a study, build it and query the results. A build takes seconds, so pack many cases into one."""

from collections import defaultdict

import duckdb
import pandas as pd

from cohortcast.runner.build import Options, build


class Study:
    """A study put together row by row."""

    def __init__(self):
        self.tables = defaultdict(list)

    @classmethod
    def read(cls, folder):
        study = cls()
        for path in sorted(folder.glob("*.csv*")):
            study.extend(path.name.split(".")[0], pd.read_csv(path, dtype=str, keep_default_na=False))
        return study

    def add(self, table, **row):
        self.tables[table].append(row)

    def extend(self, table, frame):
        self.tables[table] += frame.to_dict("records")

    def set(self, scenario="", **settings):
        rows = self.tables["settings"]
        rows[:] = [row for row in rows if row.get("scenario", "") != scenario or row["setting"] not in settings]
        rows += [{"scenario": scenario, "setting": name, "value": value} for name, value in settings.items()]

    def write(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        for name, rows in self.tables.items():
            if rows:
                pd.DataFrame(rows, dtype=object).to_csv(folder / f"{name}.csv", index=False)
        return folder

    def build(self, folder, backtest=None):
        return Results(build(self.write(folder / "study"), folder / "out", options=Options(backtest, keep_steps=True)))


class Results:
    def __init__(self, path):
        self.path = path
        self.connection = duckdb.connect(str(path), read_only=True)

    def beside(self, folder):
        """Make a study's files queryable as given_population and so on."""
        for path in folder.glob("*.csv"):
            self.connection.register(f"given_{path.stem}", pd.read_csv(path, dtype={"area": str, "age": str}))
        return self

    def frame(self, query, *parameters):
        return self.connection.execute(query, parameters).df()

    def rows(self, query, *parameters):
        return self.connection.execute(query, parameters).fetchall()

    def column(self, query, *parameters):
        return [row[0] for row in self.rows(query, *parameters)]

    def value(self, query, *parameters):
        [[value]] = self.rows(query, *parameters)
        return value

    def mapping(self, query, *parameters):
        return {row[0] if len(row) == 2 else row[:-1]: row[-1] for row in self.rows(query, *parameters)}


def age_labels(width, open_age):
    closed = [str(age) if width == 1 else f"{age}-{age + width - 1}" for age in range(0, open_age, width)]
    return [*closed, f"{open_age}+"]
