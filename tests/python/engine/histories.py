"""The example study, joined by random states with a history and by ladders of migrant targets."""

import numpy as np

from cohortcast.study.project import project_dir
from support.studies import Study, age_labels

AGES = age_labels(5, 85)
LAUNCH, HORIZON = 2020, 2040
# Net migrants in each step, as a share of the launch population.
RUNGS = (-0.1, -0.001, 0, 0.08)
LADDERS = {"state": ("03", "x", "y"), "county": ("03005", "x0", "y3")}


def study_with_history(seed):
    rng = np.random.default_rng(seed)
    study = Study.read(project_dir() / "seeds" / "example")
    study.set(horizon_year=HORIZON, single_years_until="")
    study.set("baseline", single_years_until=LAUNCH + 5)
    for state in ("x", "y"):
        study.add("areas", area=state)
        for at, size in enumerate((8, 150, 2000, 20000)):
            study.add("areas", area=f"{state}{at}", parent=state)
            _add_history(study, rng, f"{state}{at}", size)
    for ladder, areas in LADDERS.items():
        for area in areas:
            people = _launch_population(study, area)
            for rung, share in enumerate(RUNGS):
                span = {"year": LAUNCH, "year_to": HORIZON}
                migrants = share * people * (HORIZON - LAUNCH) / 5
                study.add(
                    "assumptions",
                    scenario=f"{ladder} {rung}",
                    area=area,
                    **span,
                    measure="net_migrants",
                    value=migrants,
                )
    return study


def _add_history(study, rng, area, cohort_size):
    """Three censuses, with the births and deaths of each five years between them."""
    ages = np.arange(len(AGES))
    survival = np.exp(-rng.uniform(0.8, 1.2) * np.outer([1.3, 1], 0.002 + 0.0004 * np.exp(0.42 * ages)))
    migration = rng.uniform(-0.05, 0.05) + rng.normal(0, 0.15, survival.shape) * np.exp(-abs(ages - 4) / 4)
    people = rng.poisson(cohort_size * survival.cumprod(axis=1))
    for year in range(LAUNCH - 20, LAUNCH + 1, 5):
        if year % 10 == 0:
            for (sex, age), count in np.ndenumerate(people):
                sex = ("male", "female")[sex]
                study.add("population", area=area, year=year, sex=sex, age=AGES[age], population=count)
        births = rng.poisson(rng.uniform(0.28, 0.38) * people[1, 3:9].sum() / 2, (2, 1))
        cohorts = np.hstack([births, people[:, :-2], people[:, -2:].sum(axis=1, keepdims=True)])
        survivors = rng.binomial(cohorts, survival)
        people = np.rint(survivors * (1 + migration)).astype(int)
        # The records end within a year of the launch, after which they would not count.
        years = 5 if year < LAUNCH else 1
        period = {"area": area, "period_start": f"{year}-04-01", "period_end": f"{year + years}-04-01"}
        study.add("births", **period, births=births.sum() * years / 5)
        study.add("deaths", **period, deaths=(cohorts - survivors).sum() * years / 5)


def _launch_population(study, area):
    lowest = {row["area"] for row in study.tables["areas"] if row.get("parent") == area} or {area}
    rows = [row for row in study.tables["population"] if row["area"] in lowest and int(row["year"]) == LAUNCH]
    return sum(float(row["population"]) for row in rows)
