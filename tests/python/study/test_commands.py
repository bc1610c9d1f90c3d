"""A new user's first steps: init, check and build."""

import subprocess
import sys

import openpyxl
import pytest
from typer.testing import CliRunner

import cohortcast
from cohortcast.cli import app
from cohortcast.study import instructions, read_study
from cohortcast.study.meanings import MEASURE_MEANINGS
from cohortcast.study.measures import MEASURES
from cohortcast.study.settings import read_definitions
from small_study import write_small_study


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def test_init_writes_the_same_study_in_both_forms(tmp_path):
    assert run("init", tmp_path / "csv").exit_code == run("init", tmp_path / "xlsx", "--xlsx").exit_code == 0
    files, sheets = read_study(tmp_path / "csv"), read_study(tmp_path / "xlsx")
    assert files.notes == sheets.notes == []
    filled = [{name: t.rows for name, t in study.tables.items() if not t.rows.empty} for study in (files, sheets)]
    assert filled[0].keys() == filled[1].keys()
    assert [name for name, rows in filled[0].items() if not rows.equals(filled[1][name])] == []


@pytest.fixture
def guided(tmp_path):
    run("init", tmp_path, "--xlsx")
    return openpyxl.load_workbook(tmp_path / "study.xlsx")


def offered(book, sheet, column):
    """The cells of a column's drop-down list."""
    [top] = [cell for cell in book[sheet][1] if cell.value == column]
    [validation] = [each for each in book[sheet].data_validations.dataValidation if f"{top.column_letter}900" in each]
    name, cells = validation.formula1.split("!")
    return [cell.value for (cell,) in book[name][cells] if cell.value]


def test_the_workbooks_lists_offer_all_that_may_be_typed(guided):
    assert guided.active.title == guided.sheetnames[0] == "instructions"
    assert offered(guided, "settings", "setting") == list(read_definitions())
    assert sorted(offered(guided, "assumptions", "measure")) == sorted(measure.name for measure in MEASURES)
    assert offered(guided, "population", "sex") == ["male", "female"]
    assert offered(guided, "housing", "area") == ["03", "03003", "03015"]
    assert [row[1] for row in guided["lists"].values if row[0] == "variants"][1:] == ["yes", "no"]
    assert MEASURE_MEANINGS.keys() <= {measure.name for measure in MEASURES}


def test_the_workbooks_examples_can_all_be_typed_in(guided, tmp_path):
    for example in (block for block in instructions.BLOCKS if isinstance(block, instructions.Example)):
        sheet = guided[example.sheet]
        for row in example.rows:
            sheet.append([dict(zip(example.headers, row, strict=True)).get(top.value) for top in sheet[1]])
    guided.save(tmp_path / "study.xlsx")
    checked = cohortcast.check(tmp_path / "study.xlsx")
    assert checked.findings["message"].tolist() == []
    assert checked.scenarios["scenario"].tolist()[:5] == ["baseline", "baseline_high", "baseline_low", "plant", "homes"]
    assert checked.rows["study.xlsx, sheet age_bands"] == 2


def test_a_users_own_sheet_is_warned_of_though_it_has_the_name_of_the_guides(guided, tmp_path):
    guided["lists"].title = "help"
    guided.create_sheet("lists").append(["03003", 2020, 1500])
    guided.save(tmp_path / "study.xlsx")
    notes = read_study(tmp_path).notes
    assert [(note.severity, note.message[:35]) for note in notes] == [
        ("warning", "study.xlsx, sheet lists is not used")
    ]


@pytest.mark.parametrize(
    ("table", "name", "advice"),
    [
        ("settings", "migration_factor", "did you mean 'migration_damping'"),
        ("settings", "End year", "did you mean 'horizon_year'?"),
        ("settings", "scenario_name", "did you mean 'description'?"),
        ("settings", "persons_per_household", "did you mean 'new_home_size'?"),
        ("settings", "tfr", "did you mean 'total_fertility'? That is a measure, and belongs in the table assumptions"),
        ("settings", "new_jobs", "new_jobs is a measure, and belongs in the table assumptions"),
        ("settings", "colour", "see docs/settings.md"),
        ("assumptions", "new_dwellings", "did you mean 'new_homes'?"),
        ("assumptions", "employment", "did you mean 'new_jobs' or 'jobs'?"),
        ("assumptions", "migrants", "did you mean 'net_migrants'"),
        ("assumptions", "horizon_year", "horizon_year is a setting, and belongs in the table settings"),
    ],
)
def test_an_unknown_name_is_matched_by_its_meaning(tmp_path, table, name, advice):
    rows = {"settings": f"+,{name},1", "assumptions": f"area,year,measure,value\n01,2012,{name},1"}
    assert advice in run("check", write_small_study(tmp_path, {f"{table}.csv": rows[table]})).stderr


@pytest.mark.parametrize(
    ("settings", "listed", "lacks_baseline"),
    [
        ("", ["plant (1 assumption)"], True),
        ("closed,migration,none", ["closed (migration = none)", "plant (1 assumption)"], True),
        ("trend,description,As now", ["trend: As now", "plant (1 assumption)"], False),
        (
            ",variants,yes\nplant_low,fertility_change,-0.3",
            [
                "plant (1 assumption)",
                "plant_high: The high variant of plant",
                "plant_low: The low variant of plant (fertility_change = -0.3)",
            ],
            True,
        ),
    ],
)
def test_check_lists_the_scenarios_and_misses_a_baseline(tmp_path, settings, listed, lacks_baseline):
    plant = "scenario,area,year,measure,value\nplant,01,2012,extra_migrants,2"
    said = run("check", write_small_study(tmp_path, {"settings.csv": f"+{settings}", "assumptions.csv": plant})).stdout
    lines = [line.strip() for line in said.split("will run:\n")[1].split("\n\n")[0].splitlines()]
    assert lines[: -2 if lacks_baseline else None] == listed
    assert ("baseline,description," in said) == lacks_baseline


def test_init_overwrites_nothing(tmp_path):
    before = (write_small_study(tmp_path) / "areas.csv").read_bytes()
    result = run("init", tmp_path)
    assert (result.exit_code, (tmp_path / "areas.csv").read_bytes()) == (2, before)
    assert "it is not empty" in result.stderr


def test_check_says_what_will_be_borrowed_and_never_imports_dbt(tmp_path):
    study = write_small_study(tmp_path, {"births.csv": "area,year,births\n01,2009,5"})
    command = [sys.executable, "-X", "importtime", "-m", "cohortcast", "check", str(study)]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert " dbt" not in result.stderr
    assert "launch_year is not set: the launch is 2010" in result.stdout
    assert "No births for 1 area (02): fertility is borrowed from above." in result.stdout
    assert "No life table for 2 areas (01, 02): mortality by age starts from the built-in one." in result.stdout
    assert "No earlier population by age, and no migration, for 2 areas" in result.stdout


def test_check_asks_no_rates_of_towns_with_totals_only(tmp_path):
    towns = {"areas.csv": "+a,01,\nb,01,", "population.csv": "+a,2010,,,16\nb,2010,,,30"}
    said = run("check", write_small_study(tmp_path, towns)).stdout
    assert "Totals only for 2 areas (a, b): each follows its own past, and ages are borrowed." in said
    assert "No births for 2 areas (01, 02)" in said


@pytest.mark.parametrize("name", ["areas.csv", "nothing.xlsx"])
def test_check_refuses_what_is_no_study(tmp_path, name):
    result = run("check", write_small_study(tmp_path) / name)
    assert result.exit_code == 2
    assert "with 1 problem" in result.stderr
