"""Bristol draws students and keeps its graduates. Its five-year steps, split into single ages, against annual steps."""

import pytest

from support.studies import Study


@pytest.fixture(scope="module")
def ages(shared, tmp_path_factory):
    study = Study.read(shared / "studies/bristol-2014")
    study.set(horizon_year=2019, single_years_until=2019)
    study.set("base", method="wisconsin")
    study.set("annual", method="wisconsin", step_years=1)
    study.set("paper", method="wisconsin", college_pattern="paper")
    results = study.build(tmp_path_factory.mktemp("bristol"))
    return results.mapping("select scenario, year, age, sum(population) from population_single_year group by all")


@pytest.mark.parametrize("year", [2016, 2019])
def test_each_student_age_is_within_a_tenth_of_the_annual_run(ages, year):
    five, annual = ([ages[scenario, year, age] for age in range(17, 26)] for scenario in ("base", "annual"))
    assert five == pytest.approx(annual, rel=0.1)


def test_the_papers_steps_can_still_be_had_and_do_not_suit_it(ages):
    assert ages["paper", 2019, 24] > 2 * ages["paper", 2019, 20]
