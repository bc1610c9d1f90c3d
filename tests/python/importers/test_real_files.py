import shutil

import pandas as pd
import pytest
from typer.testing import CliRunner

from cohortcast.cli import app
from support.studies import Results

CELL = ["area", "year", "sex", "age"]


@pytest.fixture
def files(shared):
    return shared / "agency-files"


def cells(path, measure, query):
    table = pd.read_csv(path, dtype={"area": str, "age": str}).query(query)
    assert not table.duplicated(CELL).any()
    return table.set_index(CELL)[measure].to_dict()


def test_the_censuses_reproduce_wisconsin(study, shared, files):
    study.run(*(files / f"census/DEC_{name}_with_ann.csv" for name in ("00_SF1_P012", "10_SF1_P12")), "--state", "WI")
    counties = "area.str.len() == 5 and year >= 2000"
    imported = cells(study.path / "population.csv", "population", counties)
    assert len(imported) == 72 * 2 * 46
    assert imported == cells(shared / "studies/wisconsin-2010/population.csv", "population", counties)


def test_eurostat_reproduces_portugal(study, shared, files):
    portugal = shared / "studies/portugal-2013"
    study.path.mkdir()
    shutil.copyfile(portugal / "areas.csv", study.path / "areas.csv")
    study.run(*(path for path in (files / "eurostat").iterdir() if path.name.startswith("demo_r")))
    for table, years in {"population": "2003 <= year", "deaths": "2003 <= year <= 2012"}.items():
        expected = cells(portugal / f"{table}.csv", table, "year > 0")
        assert len(expected) > 16_000
        assert cells(study.path / f"{table}.csv", table, years) == expected
    assert study.table("assumptions", "area == 'PT30' and year == 2012")["value"].tolist() == [1.08]


def test_wisconsin_reaches_2050_in_two_commands(study, files, tmp_path):
    study.run("--state", "WI", "--source", files / "census")
    built = CliRunner().invoke(app, ["build", str(study.path), "--out", str(tmp_path / "out")])
    assert built.exit_code == 0, built.output
    results = Results(tmp_path / "out/cohortcast.duckdb")
    totals = results.mapping("select year, sum(population) from population group by year")
    assert (min(totals), max(totals)) == (2020, 2050)
    assert totals[2020] == pytest.approx(5_894_170)
    assert totals[2025] == pytest.approx(5_960_975, rel=0.015), "the Bureau's estimate for July 2024"
    assert 5_400_000 < totals[2050] < 6_700_000
    assert results.value("select count(distinct area) from population") == 72


def test_the_other_us_files_join_a_state_once(study, files):
    patterns = [
        "census/[ns][ct]-*",
        "census/DECENNIAL*",
        "census/cc-est2024*55*",
        "cdc-wonder/[ND]*",
        "cdc-wonder/USC*",
    ]
    patterns += ["cdc-wonder/*male*", "life-tables/*"]
    paths = [path for pattern in patterns for path in sorted(files.glob(pattern))]
    study.run(*paths, "--state", "WI")
    births = study.table("births", "area == 'US' and year == '2010'")
    assert births["births"].sum() == 3_999_386
    assert study.table("population", "area == 'US' and year == 2020")["population"].sum() == 331_449_281
    tables = study.table("life_tables", "age == '0' and sex == 'male'")
    assert sorted(tables["year"]) == list(range(1900, 2096))


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("cdc-wonder/*85+*", "holds only the ages 85+"),
        ("cdc-wonder/*AIAN*", "subgroups do not include aian_non_hispanic"),
        ("eurostat/lfst*", "labour force survey"),
        ("istat/DCIS*", "transfer_rate"),
        ("istat/STRASA*", "is in no layout"),
    ],
)
def test_what_has_no_place_in_a_study_is_refused(study, files, pattern, cause):
    assert cause in study.refuse(*files.glob(pattern))


@pytest.fixture
def both_folders(shared, tmp_path):
    folder = tmp_path / "census"
    folder.mkdir()
    for path in shared.glob("*agency-files/census/c[co]-est*.csv"):
        shutil.copyfile(path, folder / path.name)
    return folder


def test_wisconsin_from_its_latest_estimate(study, both_folders, tmp_path):
    study.run("--state", "WI", "--latest", "--source", both_folders)
    built = CliRunner().invoke(app, ["build", str(study.path), "--out", str(tmp_path / "out")])
    assert built.exit_code == 0, built.output
    results = Results(tmp_path / "out/cohortcast.duckdb")
    assert results.value("select sum(population) from population where year = 2025") == pytest.approx(
        5_972_787, rel=0.001
    )
    path = results.column(
        "select value from indicators where area = '55' and indicator = 'life_expectancy_male' order by year"
    )
    assert path == sorted(set(path))
    assert results.value("select count(*) from findings where severity = 'warning'") <= 5


def test_a_pennsylvanian_county_keeps_to_the_newer_vintage(study, both_folders):
    files = [both_folders / name for name in ("cc-est2024-alldata-42.csv", "co-est2025-alldata.csv")]
    study.run(*files, "--area", "42003", "--month", 7)
    given = pd.read_csv(files[1], encoding="latin-1").query("STATE == 42 and COUNTY == 3")
    totals = study.table("population", "area == '42003'").groupby("year")["population"].sum()
    assert totals.to_dict() == {year: given[f"POPESTIMATE{year}"].item() for year in range(2020, 2026)}
