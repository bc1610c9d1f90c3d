"""Printed examples, put through a build."""

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rules.cases import Area, Projection, flat
from support.studies import Study, age_labels

LIFE_TABLE_COLUMNS = {"death_rate": "mx", "death_probability": "qx", "survivors": "lx", "person_years": "Lx"}


@pytest.fixture(scope="module")
def austria(shared):
    return pd.read_csv(shared / "worked-examples" / "life_table_austria1992_males.csv")


@pytest.fixture(scope="module")
def plus_minus(shared):
    return dict(list(pd.read_csv(shared / "worked-examples" / "plus_minus.csv").groupby("case")))


@pytest.fixture(scope="module")
def projection(austria, plus_minus, tmp_path_factory):
    study = Study()
    study.set(
        method="wisconsin",
        launch_year=1992,
        horizon_year=1997,
        open_age=85,
        parent_open_age=85,
        smooth_survival="no",
        survival_cap=1,
    )
    for column, printed in LIFE_TABLE_COLUMNS.items():
        area = Area(study, column).count(flat(), 1992)
        for age, (_, row) in zip(["0", "1-4", *age_labels(5, 85)[1:]], austria.iterrows(), strict=True):
            timing = {} if column == "person_years" else {"years_lived_by_dying": row["ax"]}
            area.add("life_tables", year=1992, sex="male", age=age, **{column: row[printed]}, **timing)

    # Where every cohort has assumed migrants, two K fits them all to the target.
    for name, example in plus_minus.items():
        area = Area(study, name).count(flat(), 1992)
        area.assume("net_migrants", example["target_total"].iloc[0], 1992, 1997, sex="male")
        values = [*example["value"], *[0] * (18 - len(example))]
        for age, value in zip(age_labels(5, 85), values, strict=True):
            area.assume("net_migrants", value, 1992, 1997, sex="male", age=age)
    return Projection(study.build(tmp_path_factory.mktemp("worked_examples")), "base")


@pytest.mark.parametrize("column", LIFE_TABLE_COLUMNS)
def test_the_austrian_life_table(projection, austria, column):
    """Preston, Heuveline and Guillot, box 3.1."""
    assert projection.life_expectancy(column, 1992, "male") == pytest.approx(austria["ex"][0], abs=0.001)
    years = austria["Lx"].to_numpy()
    assert_allclose(projection.survival(column, 1992, "male")[2:17], years[3:18] / years[2:17], atol=1e-6)


@pytest.mark.parametrize(("name", "tolerance"), [("juneau", 1e-9), ("abs", 1)])
def test_plus_minus(projection, plus_minus, name, tolerance):
    expected = plus_minus[name]["expected"]
    migrants = projection.component("net_migrants", name, 1992, "male")
    assert_allclose(migrants[: len(expected)], expected, rtol=0, atol=tolerance)
