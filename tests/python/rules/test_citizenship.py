"""MMWD by citizenship: what the counts show of each subgroup is not lost to totals, nor counted twice."""

import numpy as np
import pytest

from rules.cases import Area, stationary
from support.studies import Study

NATIONALS, FOREIGNERS = stationary(1500), stationary(100)
YEARS = range(2015, 2020)


def counted(study, code, gained):
    area = Area(study, code).life_table(year=2015).count(NATIONALS, 2015, 2020, subgroup="national")
    area.count(FOREIGNERS, 2015, subgroup="foreign")
    area.count({sex: FOREIGNERS[sex] + gained for sex in FOREIGNERS}, 2020, subgroup="foreign")
    for year in YEARS:
        area.add("deaths", year=year, subgroup="national", deaths=1500)
        area.add("deaths", year=year, subgroup="foreign", deaths=100)
    return area


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = Study()
    study.set(method="mmwd", launch_year=2020, horizon_year=2025, reference_month=1, migration_years=5)
    study.set(sex_ratio_at_birth=1.05)
    for subgroup in ("national", "foreign"):
        study.add("subgroups", subgroup=subgroup)

    # Foreigners of 25-44 gain 800 a year, and the records give no citizenship.
    port = counted(study, "port", np.where((np.arange(21) >= 5) & (np.arange(21) < 9), 500, 0))
    # Foreign mothers have 200 babies a year, and half of them are nationals. Nobody moves.
    mixed = counted(study, "mixed", 0).assume("birth_share", 0.5, 2020, subgroup="foreign", to_subgroup="national")
    for year in YEARS:
        port.add("migration", year=year, in_migrants=1000, out_migrants=200)
        for area, births in ((port, (1500, 100)), (mixed, (1400, 200))):
            area.add("births", year=year, subgroup="national", births=births[0])
            area.add("births", year=year, subgroup="foreign", births=births[1])
    return study.build(tmp_path_factory.mktemp("citizenship"))


def test_totals_of_migrants_go_to_the_subgroup_that_the_counts_show(results):
    yearly = results.mapping("select subgroup, sum(net_migrants) / 5 from components where area = 'port' group by 1")
    assert yearly == pytest.approx({"national": 0, "foreign": 800}, abs=20)


def test_babies_who_change_subgroup_are_not_migrants_too(results):
    children = results.mapping("""
        select subgroup, sum(population) from population
        where area = 'mixed' and year = 2025 and age_from = 0 group by 1
    """)
    steady = {"national": NATIONALS, "foreign": FOREIGNERS}
    assert children == pytest.approx(
        {name: people["male"][0] + people["female"][0] for name, people in steady.items()}, rel=0.03
    )
