"""Random studies with all that reaches across areas: sums, loans, fits, draws and the rounding."""

import numpy as np

from support.studies import Study, age_labels

AGES = age_labels(5, 85)
FREE = {
    "usual": {"variants": "yes", "simulations": 120, "keep_draws": "yes", "single_years_until": 2027},
    "rates": {"method": "sewrpc"},
    "counts": {"method": "mmwd"},
    "past": {"launch_year": 2010, "horizon_year": 2020, "is_backtest": "yes"},
}
"""Scenarios in which no area is tied to its siblings."""
TIED = {
    "paper": {"method": "wisconsin", "simulations": 100},
    "pooled": {"method": "tennessee"},
    "annual": {"step_years": 1, "horizon_year": 2024},
    "assumed": {},
}


def random_study(seed, scenarios):
    """One large tree, and a small one that has households."""
    rng = np.random.default_rng(seed)
    study = Study()
    study.set(horizon_year=2030)
    for scenario, settings in scenarios.items():
        study.set(scenario, description=scenario, **settings)
    groups = ["a", "b"] if seed % 2 else [""]
    for group in [*groups, "both"] if seed % 2 else []:
        study.add("subgroups", subgroup=group, overlaps="yes" if group == "both" else "no")
    if seed % 2:
        study.add("areas", area="world", is_reference="yes")
        _add_life_table(study, "world")
    lowest = _grow(study, rng, "n", "world" if seed % 2 else "", depth=2)
    study.add("areas", area="island")
    study.add("areas", area="beside", is_reference="yes")
    for area in ("island/0", "island/1"):
        study.add("areas", area=area, parent="island")
    launch = {area: _add_past(study, rng, area, groups) for area in [*lowest, "island/0", "island/1"]}
    study.add("households", area="island/0", year=2020, households=round(launch["island/0"] / 2.2))
    if seed % 2:
        study.add(
            "assumptions", area=lowest[0], year=2020, subgroup="b", to_subgroup="a", measure="birth_share", value=0.2
        )

    host, plant, prison, shrunk = map(str, rng.choice(lowest, 4, replace=False))
    for name, share in (("east", 0.3), ("west", 0.7)):
        study.add("areas", area=f"{host}/{name}", parent=host)
        for year, change in ((2000, rng.uniform(0.8, 1.1)), (2010, 1), (2020, 1)):
            study.add(
                "population", area=f"{host}/{name}", year=year, population=share * change * _total(study, host, year)
            )
    study.add("group_quarters", area=prison, year=2020, kind="correctional", population=round(launch[prison] / 10))
    study.add("assumptions", area=plant, year=2026, measure="extra_migrants", value=400)
    study.add("assumptions", area=shrunk, year=2025, year_to=2030, measure="net_migrants", value=-50)
    study.add("assumptions", area="n", year=2030, sex="male", measure="life_expectancy", value=79)
    if "assumed" in scenarios:
        total = 1.1 * sum(launch[area] for area in lowest if area.startswith("n/0"))
        study.add("assumptions", scenario="assumed", area="n/0", year=2030, measure="population", value=total)
    return study


def _grow(study, rng, area, parent, depth):
    """Add a tree whose branches differ in depth, and return its lowest areas."""
    study.add("areas", area=area, parent=parent, land_area="" if depth else round(rng.uniform(50, 500)))
    children = range(rng.integers(4, 7)) if depth else []
    below = [_grow(study, rng, f"{area}/{at}", area, depth - 1 if at < 4 else 0) for at in children]
    return [leaf for leaves in below for leaf in leaves] or [area]


def _add_past(study, rng, area, groups):
    """Three censuses and yearly records to 2023, with a gap here and there. Returns the launch population."""
    size, growth = rng.lognormal(6, 1.2), rng.lognormal(0.03, 0.12)
    shape = np.exp(-((np.arange(len(AGES)) / 16.5) ** 6))
    for decade, year in enumerate((2000, 2010, 2020)):
        for sex in ("female", "male"):
            counts = {
                group: rng.poisson(size * growth**decade * shape * rng.lognormal(0, 0.1, len(AGES))) for group in groups
            }
            if len(groups) > 1:
                counts["both"] = rng.binomial(sum(counts.values()), 0.2)
            for group, people in counts.items():
                for age, count in zip(AGES, people, strict=True):
                    study.add("population", area=area, year=year, subgroup=group, sex=sex, age=age, population=count)
    total = _total(study, area, 2020)
    for year in range(2000, 2024 - 3 * (rng.random() < 0.2)):
        study.add("births", area=area, year=year, births=rng.poisson(0.012 * total))
        study.add("deaths", area=area, year=year, deaths=rng.poisson(0.011 * total))
        study.add("migration", area=area, year=year, net_migrants=round(total * rng.normal(np.log(growth) / 10, 0.004)))
    return total


def _total(study, area, year):
    rows = study.tables["population"]
    return sum(
        row["population"] for row in rows if (row["area"], row["year"]) == (area, year) and row["subgroup"] != "both"
    )


def _add_life_table(study, area):
    for sex, factor in (("female", 0.8), ("male", 1.1)):
        for at, age in enumerate(AGES):
            rate = factor * (0.0004 + 0.00006 * 1.58**at)
            study.add("life_tables", area=area, year=2019, sex=sex, age=age, death_rate=rate)
