"""Steps of one year and of five give the same projection, under each method."""

import numpy as np
import pytest

from rules.cases import SEXES, SHARE_OF_BIRTHS, survivors
from support.studies import Study, age_labels

METHODS = ("recommended", "wisconsin", "sewrpc", "tennessee", "mmwd")
AGE = np.arange(121)
FERTILITY = 0.11 * np.exp(-(((AGE - 29) / 9) ** 2)) * (AGE >= 15) * (AGE < 45)
MOVERS = np.exp(-(((AGE - 28) / 12) ** 2)) + 0.4 * np.exp(-AGE / 10)


def add_past(study, area, migrants):
    """Twenty years of a county, one year at a time, with so many net migrants in each."""
    alive = {sex: survivors(sex)[10::20][:121] for sex in SEXES}
    people = {sex: 1000 * SHARE_OF_BIRTHS[sex] * alive[sex] for sex in SEXES}
    for year in range(2000, 2021):
        births, deaths = FERTILITY @ people["female"], 0
        for sex in SEXES:
            if year % 10 == 0:
                for age, count in zip(age_labels(1, 100), [*people[sex][:100], people[sex][100:].sum()], strict=True):
                    study.add("population", area=area, year=year, sex=sex, age=age, population=count)
            start = np.r_[births * SHARE_OF_BIRTHS[sex], people[sex][:-1]]
            survived = start * alive[sex] / np.r_[1, alive[sex][:-1]]
            deaths += (start - survived).sum()
            people[sex] = survived + migrants / 2 * MOVERS / MOVERS.sum() * (AGE < 70)
        if year < 2020:
            study.add("births", area=area, year=year, births=births)
            study.add("deaths", area=area, year=year, deaths=deaths)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = Study()
    study.set(launch_year=2020, horizon_year=2040, reference_month=1)
    study.add("areas", area="state")
    for area, migrants in (("growing", 600), ("shrinking", -250)):
        study.add("areas", area=area, parent="state")
        add_past(study, area, migrants)
    for method in METHODS:
        for years in (1, 5):
            study.set(f"{method} {years}", method=method, step_years=years)
    return study.build(tmp_path_factory.mktemp("steps"))


@pytest.mark.parametrize("area", ["growing", "shrinking"])
@pytest.mark.parametrize("method", METHODS)
def test_after_twenty_years_totals_agree_within_two_percent_and_broad_ages_within_five(results, method, area):
    query = """
        select sum(population) from population where scenario = ? and area = ? and year = 2040
        group by least(age_from // 20, 4) order by least(age_from // 20, 4)
    """
    annual, five = (results.column(query, f"{method} {years}", area) for years in (1, 5))
    assert sum(five) == pytest.approx(sum(annual), rel=0.02)
    assert five == pytest.approx(annual, rel=0.05)
