"""Each data test can fail: its compiled SQL finds a fault that is put into a copy of sound results."""

import shutil

import duckdb
import pytest

from cohortcast.study.project import project_dir

AREA = "scenario = 'baseline' and area = '03001' and year = 2025"
CELL = f"{AREA} and sex = 'male' and age_from = 20"
AGE = f"{AREA} and sex = 'male' and age = 20"
BABIES = f"{AREA} and sex = 'male' and age_from = 0"
FAULTS = {
    "controls_are_met": [
        f"update projection.cohort_step set net_migrants = net_migrants + 1 where {CELL}",
        f"update projection.cohort_step set births = births + 1 where {BABIES}",
    ],
    "counts_are_finite_and_not_negative": [
        f"update projection.ledger set {fault} where {CELL}"
        for fault in (
            "end_population = -0.001",
            "deaths = 'nan'",
            "net_migrants = 'infinity'",
            "transfers = null",
            "out_migrants = -1",
        )
    ],
    "derived_counts_add_up": [
        f"update education set population = population + 0.01 where {CELL}",
        f"delete from education where {CELL}",
        f"update households_by_size set households = households + 0.01 where {AREA}",
        f"update households set households = 'nan' where {CELL}",
        f"update traits set count = out_of + 0.01 where {CELL}",
    ],
    "indicators_and_findings_are_whole": [
        f"update indicators set value = 'nan' where {AREA}",
        f"update indicators set value = null where {AREA}",
        "update findings set message = null where area = '03001'",
    ],
    "ledger_balances": [
        f"update components set deaths = deaths + 0.001 where {CELL}",
        f"update components set adjustment = null where {CELL}",
        f"update components set in_migrants = net_migrants + 1, out_migrants = 0 where {CELL}",
        f"update population set population = population + 0.001 where {CELL}",
    ],
    "no_cell_is_missing": [
        f"delete from population where {CELL}",
        "delete from population where area = '03001'",
        f"insert into population from population where {CELL}",
        f"update population set population_rounded = null where {CELL}",
    ],
    "rounding_stays_within_one": [
        f"update population set population_rounded = population_rounded + 2 where {CELL}",
        f"update population set population_rounded = ceil(population) where {AREA}",
        "update parent_population set population_rounded = ceil(population) where area = '03'",
    ],
    "single_ages_add_up": [
        f"update single_year.single_year_population set population = population + 0.001 where {AGE}",
        f"update single_year.single_year_population set population_rounded = population_rounded + 1 where {AGE}",
        f"delete from single_year.single_year_population where {AREA}",
    ],
    "study_areas_form_a_tree": [
        "insert into study.areas from study.areas where area = '03001'",
        "update study.areas set parent = 'nowhere' where area = '03001'",
        "update staging.stg_area_ancestors set ancestor = area where area = '03001'",
        "update staging.stg_areas set is_reference = true where area = '03001'",
    ],
    "study_population_covers_every_age": [
        "delete from study.population where area = '03001' and age = '20-24'",
        "delete from study.population where area = '03001' and age = '85+'",
        "update study.population set age = '18-24' where area = '03001' and age = '20-24'",
    ],
    "study_rows_are_well_formed": [
        "update study.births set area = 'nowhere' where area = '03001'",
        "update study.deaths set deaths = -1 where area = '03001'",
        "update study.population set sex = 'm' where sex = 'male'",
        "update study.population set age = 'old' where age = '85+'",
        "insert into study.births from study.births limit 1",
        "insert into study.assumptions (area, year, measure, value) values ('03', 2099, 'fertility_rate', 95)",
    ],
    "study_settings_are_known": [
        "insert into study.settings values (null, 'horizon', '2050')",
        "insert into study.settings values ('other', 'migration', 'lots')",
        "insert into study.settings values ('other', 'reference_month', '13')",
    ],
    "towns_are_whole": [
        f"insert into projection.town_step (scenario, area, population) values ('baseline', '03001', {total})"
        for total in ("-1", "'nan'::double", "null::double")
    ],
    "transfers_cancel": [f"update components set transfers = 0.001 where {CELL}"],
}


@pytest.fixture(scope="module")
def copy(with_history, tmp_path_factory):
    # The compiled SQL names the database, so the copy keeps its name.
    with duckdb.connect(shutil.copy(with_history.path, tmp_path_factory.mktemp("copy"))) as connection:
        yield connection


def test_every_data_test_has_a_fault_to_find():
    assert sorted(path.stem for path in (project_dir() / "tests" / "data").rglob("*.sql")) == sorted(FAULTS)


@pytest.mark.parametrize(
    ("check", "fault"),
    [
        pytest.param(check, fault, id=f"{check}-{at}")
        for check, faults in FAULTS.items()
        for at, fault in enumerate(faults)
    ],
)
def test_a_data_test_finds_its_fault(copy, compiled_checks, check, fault):
    query = (compiled_checks / f"{check}.sql").read_text(encoding="utf-8")
    assert copy.execute(query).fetchall() == []
    copy.begin()
    try:
        copy.execute(fault)
        assert copy.execute(query).fetchall() != []
    finally:
        copy.rollback()
