"""What an import does to a study that is already there."""

from pathlib import Path

import pytest

from importers import agency


def test_importing_twice_changes_nothing(study, tmp_path):
    files = [agency.p12(tmp_path), agency.components(tmp_path, 2010, 2020), agency.components(tmp_path, 2020, 2024)]
    study.run(*files)
    before = study.files()
    assert "Nothing changed" in study.run(*files[::-1])
    assert "Nothing changed" in study.run(files[1])
    assert study.files() == before


def test_a_newer_vintage_replaces_an_older_and_never_the_reverse(study, tmp_path):
    older, newer = agency.single_ages(tmp_path, 2023, cell=30), agency.single_ages(tmp_path, 2024)
    study.run(older)
    assert "of cc-est2023-syasex-10.csv replaced" in study.run(newer)
    assert "left out in favour of cc-est2024-syasex-10.csv" in study.run(older)
    assert set(study.table("population", "area != '10'")["population"]) == {21}


def test_an_edited_count_is_the_users_until_replace_is_given(study, tmp_path):
    study.run(agency.single_ages(tmp_path, 2023))
    study.edit("population", "10003,2020,male,0,21", "10003,2020,male,0,22")
    newer = agency.single_ages(tmp_path, 2024, cell=30)
    assert "172 rows left out, as yours stand" in study.run(newer, "--area", "10003")
    assert set(study.table("population", "area == '10003'")["population"]) == {21, 22}
    assert "172 rows of your own replaced" in study.run(newer, "--replace")
    assert set(study.table("population", "area == '10003'")["population"]) == {31}


def test_the_users_rows_columns_and_settings_stay_as_written(study, tmp_path):
    study.run(agency.p12(tmp_path))
    study.edit("settings", "horizon_year,2040", "horizon_year,2060")
    study.edit("areas", "Birch County", "=Our [b]county")
    own = 'area,Year,births,remark\n10001,2021,50.0,"from the clerk, by post"\n'
    (study.path / "births.csv").write_text(own)
    study.run(agency.single_ages(tmp_path), agency.components(tmp_path, 2020, 2024))

    assert (study.path / "births.csv").read_text().splitlines()[1] == '10001,2021,50.0,"from the clerk, by post",,'
    beside = study.table("births", "area == '10001' and '2020-07' < period_start < '2022-07'")
    assert beside[["period_start", "period_end", "births"]].values.tolist() == [
        ["2020-07-01", "2021-01-01", 20],
        ["2022-01-01", "2022-07-01", 20],
    ]
    assert (study.settings()["launch_year"], study.settings()["horizon_year"]) == ("2020", "2060")
    assert study.table("areas", "area == '10003'")["name"].tolist() == ["=Our [b]county"]


def test_a_study_of_the_users_gets_no_settings_and_no_other_areas(study, tmp_path):
    agency.write(study.path / "areas.csv", [["area"], ["10003"]])
    agency.write(study.path / "settings.csv", [["setting", "value"], ["reference_month", "4"]])
    people = [["10003", 2020, sex, age, 50] for sex in ("M", "F") for age in ("Under 40", "40+")]
    agency.write(study.path / "population.csv", [["area", "year", "sex", "age", "population"], *people])
    before = study.files()
    study.run(agency.p12(tmp_path), agency.components(tmp_path, 2020, 2024))
    after = study.files()
    assert (after["areas.csv"], after["settings.csv"]) == (before["areas.csv"], before["settings.csv"])
    assert after["population.csv"].startswith(before["population.csv"])
    assert set(study.table("births")["area"]) == {"10003"}


def test_files_may_come_before_the_population(study, tmp_path):
    assert "needs a population by age" in study.run(agency.components(tmp_path, 2020, 2024))
    assert "4 projected from 1 April 2020" in study.run(agency.single_ages(tmp_path))


def test_one_bad_file_keeps_the_good_ones_out(study, tmp_path):
    study.run(agency.p12(tmp_path))
    said = study.refuse(agency.single_ages(tmp_path), tmp_path / "absent.csv", tmp_path)
    assert "absent.csv: there is no such file" in said
    assert "is a folder" in said


def test_an_import_that_would_break_the_study_is_refused(study, tmp_path):
    study.run(agency.p12(tmp_path))
    study.edit("settings", "horizon_year,2040", "horizon_year,2015")
    assert "would not build" in study.refuse(agency.single_ages(tmp_path))


def test_a_file_that_cannot_be_replaced_puts_the_others_back(study, tmp_path, monkeypatch):
    study.run(agency.p12(tmp_path))
    move = Path.replace

    def locked(path, target):
        if target.name == "deaths.csv":
            raise PermissionError(13, "Permission denied", str(target))
        return move(path, target)

    monkeypatch.setattr(Path, "replace", locked)
    assert "deaths.csv" in study.run(agency.single_ages(tmp_path), agency.components(tmp_path, 2020, 2024), exits=1)


@pytest.mark.parametrize(
    ("file", "content"),
    [
        ("births.csv", "area;year;births\n10001;2021;1,5\n"),
        ("births.csv", "area,2020,2021\n10001,3,4\n"),
        ("births.txt", ""),
    ],
)
def test_a_table_in_another_form_is_not_rewritten(study, tmp_path, file, content):
    study.run(agency.p12(tmp_path))
    (study.path / file).write_text(content)
    assert "only plain CSV" in study.refuse(agency.components(tmp_path, 2020, 2024))


def test_a_workbook_is_refused_with_a_cure(study, tmp_path):
    study.path = tmp_path / "study.xlsx"
    study.path.write_bytes(b"mine")
    assert "Import into a new folder" in study.refuse(agency.p12(tmp_path))
    assert study.path.read_bytes() == b"mine"


def test_codes_without_their_zero_are_not_doubled(study, tmp_path):
    agency.write(study.path / "areas.csv", [["area"], ["1001"]])
    assert "leading zeros" in study.refuse(agency.p12(tmp_path, counties={"01001": "Ash"}), "--state", "AL")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--state", "Delawear"], "did you mean 'Delaware'?"),
        (["--area", "Berch County"], "did you mean 'Birch County'?"),
        (["--state", "WY"], "neither the files nor the study"),
        (["--refresh"], "are for a download"),
    ],
)
def test_a_wrong_option_is_explained(study, tmp_path, options, cause):
    assert cause in study.refuse(agency.p12(tmp_path), *options)
