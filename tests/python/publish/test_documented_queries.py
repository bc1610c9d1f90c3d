"""Each query of docs/querying.md is run as a user would run it, and its answer checked by another route."""

import json
import re
import shlex

import pandas as pd
import pytest

from cohortcast.study.project import project_dir

PAGE = (project_dir() / "docs/querying.md").read_text("utf-8")
QUERIES = dict(re.findall(r"### ([^\n]+)\n\n```sql\n(.*?)```", PAGE, re.S))


@pytest.fixture(scope="module")
def people(example):
    return example.frame("from main.population where scenario = 'baseline'")


@pytest.fixture(scope="module")
def totals(example):
    cells = example.frame("from population_totals where scenario = 'baseline'")
    return cells.pivot(index="area", columns="year", values="population")


def tables(answer, **_):
    return {"population", "components"} <= set(answer["table_name"]) and answer["comment"].notna().all()


def growth(answer, totals, **_):
    expected = sorted(100 * (totals[2050] / totals[2020] - 1).drop("03"), reverse=True)
    return list(answer["percent_change"]) == pytest.approx(expected, abs=0.051)


def years_across(answer, totals, **_):
    return list(answer["2050"]) == pytest.approx(list(totals[2050]), abs=1)


def pyramid(answer, totals, **_):
    total = answer["males"].sum() + answer["females"].sum()
    return answer["age_group"][1] == "5-9" and total == pytest.approx(totals[2050]["03"], abs=1)


def old(answer, people, totals, **_):
    expected = 100 * people.query("age_from >= 65").groupby("year")["population"].sum() / totals.loc["03"]
    return list(answer["percent"]) == pytest.approx(list(expected))


def school_ages(answer, people, **_):
    launch = people.query("area == '03001' and year == 2020")
    least, most = (launch.query(f"5 <= age_from <= {age}")["population"].sum() for age in (10, 15))
    return list(answer["year"]) == list(range(2020, 2031)) and least < answer["children"][0] < most


def causes(answer, totals, **_):
    expected = list(totals[2050] - totals[2020])
    return list(answer["natural_change"] + answer["migration_and_other"]) == pytest.approx(expected)


def natural_decrease(answer, example, **_):
    return dict(zip(answer["area"], answer["step_from"], strict=True)) == example.mapping("""
        select area, min(year) from indicators
        where scenario = 'baseline' and indicator = 'crude_natural_change_rate' and value < 0 group by area
    """)


def migrants(answer, example, **_):
    total = "select net_migrants from component_totals where scenario = 'baseline' and area = '03005' and year = 2020"
    return answer["net_migrants"].sum() == pytest.approx(example.value(total))


def scenarios(answer, **_):
    difference = answer.set_index("scenario")["difference"]
    return difference["closed"] < 0 < difference["high_migration"]


def ranges(answer, **_):
    future = answer.query("year > 2020")
    is_within = future.eval("lower < population < upper").all()
    return answer["year"].is_unique and answer["year"][0] < 2020 and len(future) == 6 and is_within


def warnings(answer, example, **_):
    expected = example.column("select message from findings where scenario = 'baseline' and severity = 'warning'")
    return sorted(answer.get("message", [])) == sorted(expected)


CHECKS = [
    tables,
    growth,
    years_across,
    pyramid,
    old,
    school_ages,
    causes,
    natural_decrease,
    migrants,
    scenarios,
    ranges,
    warnings,
]


@pytest.mark.parametrize(("title", "is_right"), list(zip(QUERIES, CHECKS, strict=True)))
def test_query(cohortcast, example, people, totals, title, is_right):
    answer = pd.DataFrame(json.loads(cohortcast(example, "sql", QUERIES[title], "--format", "json")))
    assert is_right(answer, example=example, people=people, totals=totals), answer


@pytest.mark.parametrize("line", re.findall(r"^cohortcast ((?:sql|explain) [^<\n]+)$", PAGE, re.M))
def test_command(cohortcast, example, line):
    assert re.search("Elmsworth|North Averly|03001", cohortcast(example, *shlex.split(line)))
