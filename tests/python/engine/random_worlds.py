"""Seeded random worlds whose rates are all assumed or read from a life table, and the studies that state them."""

import numpy as np
import pandas as pd

from engine.given import FERTILITY, GROSS, NET, regroup
from engine.model import FEMALE, SEXES, Area, Assumed, Scenario, Total, World
from support.studies import Study, age_labels

LAUNCH = 2020
LAUNCH_WINDOW = {"period_start": "2019-07-01", "period_end": "2020-07-01"}
OLDEST = 60
MOTHERS = slice(15, 40)
SUBGROUPS = {"native": True, "foreign": True, "other": True, "speakers": False}
# A root has one of these at every age, so no fit falls back on the product's built-in migration schedule.
ROOT_RATES = ("net_migration_rate", "out_migration_rate")
# Each tree is the list of its children's trees.
TREES = ([], [], [[], [], []], [[], []], [[[], []], [[], [], []], []])


def random_world(seed, scenarios=8, trees=TREES, subgroups=SUBGROUPS, steps=3):
    """Every scenario draws its assumptions afresh for every root, so each pair of them is a study of its own."""
    rng = np.random.default_rng(seed)
    world = World(subgroups, [_area(rng, f"r{at}", tree, len(subgroups)) for at, tree in enumerate(trees)], [])
    for root in world.roots[1::2]:
        root.reference_population = root.population * rng.uniform(0.8, 30, root.population.shape)
    for number in range(scenarios):
        scenario = Scenario(f"s{number}", _settings(rng, number, steps))
        for root in world.roots:
            for step in range(len(scenario.years)):
                _assume(rng, world, scenario, step, root, root)
        world.scenarios.append(scenario)
    return world


def _area(rng, code, tree, subgroups):
    shape = (subgroups, 2, OLDEST + 1)
    children = [_area(rng, f"{code}.{at}", branch, subgroups) for at, branch in enumerate(tree)]
    population = sum(child.population for child in children) + (0 if children else rng.uniform(5, 400, shape))
    person_years = np.cumprod(rng.uniform(0.985, 0.9995, shape), axis=-1)
    person_years[..., -1] *= rng.uniform(10, 25, shape[:2])
    return Area(code, population, person_years, rng.uniform(0.04, 0.08, subgroups), children)


def _settings(rng, number, steps):
    width = 1 if number % 4 == 1 else 5
    open_age = int(rng.choice([45, 50, 55]))
    controls = ("control_births", "control_survivors", "control_migrants")
    return {
        "method": "wisconsin",
        "population_gap": "at_date",
        "launch_year": LAUNCH,
        "horizon_year": LAUNCH + width * (steps if width == 5 else max(steps - 1, 1)),
        "step_years": width,
        "open_age": open_age,
        "parent_open_age": open_age if number % 3 == 2 else OLDEST,
        "sex_ratio_at_birth": rng.uniform(0.95, 1.15),
        "migration": "none" if number % 8 == 7 else "rates",
        "migrant_mortality": ("none", "half", "half")[number % 3],
        "births_from": "women_at_risk" if number % 4 in (2, 3) or number == 5 else "mean_women",
        "migration_fit": ("two_k", "one_k")[number // 2 % 2],
        "local_migration_fit": ("one_k", "two_k")[number // 4 % 2],
        **{setting: str(rng.choice(["yes", "no"])) for setting in controls},
        # Survival is then that of each area's life table, and base fertility its births over its women.
        "local_survival": "own",
        "smooth_survival": "no",
        "survival_cap": 1,
        "survival_trend": "constant",
        "local_fertility": "age_specific",
        "local_fertility_months": 12,
        "thin_count": 0,
    }


def _assume(rng, world, scenario, step, root, area):
    """Rates hold until they are given again, so an area keeps the measures and cells that it has in the first step."""
    width = scenario.settings["step_years"]
    people = regroup(area.population, width, scenario.age_groups(area))
    if step == 0:
        masks = _choose_cells(rng, world, scenario, root, area, people.shape)
    else:
        masks = {measure: ~np.isnan(cells) for measure, cells in scenario.assumed[area.code, 0].cells.items()}
    cells = {
        measure: np.where(mask, _values(rng, measure, people, mask.shape), np.nan) for measure, mask in masks.items()
    }
    totals = [
        total
        for measure in ("net_migrants", "births", "deaths", "population")
        if rng.random() < (0.4 if measure == "net_migrants" else 0.2)
        for total in _totals(rng, world, measure, people, width)
    ]
    scenario.assumed[area.code, step] = Assumed(cells, totals)
    for child in area.children:
        _assume(rng, world, scenario, step, root, child)


def _choose_cells(rng, world, scenario, root, area, shape):
    masks = {}
    width = scenario.settings["step_years"]
    ages = np.arange(shape[-1]) * width
    everywhere = np.ones(shape, dtype=bool)
    if area is root or (not area.children and rng.random() < 0.3):
        masks[str(rng.choice(FERTILITY))] = everywhere[:, 0] & (ages >= MOTHERS.start) & (ages < MOTHERS.stop)
    if not area.children and rng.random() < 0.3:
        masks["survival_ratio"] = everywhere

    if area is root:
        kind = NET if rng.random() < 0.5 else GROSS
        masks |= {measure: everywhere for measure in kind if measure in ROOT_RATES or rng.random() < 0.6}
    elif rng.random() < 0.5:
        some = rng.random(shape) < 0.3
        masks |= rng.choice(
            [
                {"net_migration_rate": everywhere},
                {"net_migration_rate": everywhere, "net_migrants": some},
                {"net_migrants": some},
                {"in_migrants": some},
                {"in_migration_rate": everywhere, "out_migration_rate": everywhere},
            ]
        )

    additive = world.additive
    routes = np.outer(additive, additive) & ~np.eye(len(additive), dtype=bool)
    if routes.any() and rng.random() < (0.7 if area is root else 0.15):
        masks["transfer_rate"] = routes[:, :, None, None] & everywhere & (ages < 30)
    if routes.any() and rng.random() < (0.7 if area is root else 0.15):
        masks["birth_share"] = routes[:, :, None, None] & everywhere & (ages == 0)
    return masks


def _values(rng, measure, people, shape):
    draw = rng.random(shape)
    # A few cohorts lose more than they have.
    exodus = rng.random(shape) < 0.02
    match measure:
        case "survival_ratio":
            return 0.85 + 0.148 * draw
        case "net_migration_rate":
            return 0.4 * draw - 0.2
        case "net_migrants":
            return people * np.where(exodus, -3, 0.3 * draw - 0.15)
        case "in_migrants":
            return people * 0.2 * draw
        case "in_migration_rate":
            return 0.02 * draw
        case "out_migration_rate":
            return np.where(exodus, 1, 0.2 * draw)
        case _:
            return 0.15 * draw


def _totals(rng, world, measure, people, width):
    """One count for everyone, or several for parts that do not overlap."""
    subgroups = range(len(world.subgroups))
    ways = [[{}], [{"sex": 0}, {"sex": 1}], [{"subgroup": int(rng.choice(subgroups))}]]
    if measure in ("deaths", "population"):
        ways.append([{"ages": slice(10 // width, 30 // width)}])
    low, high = {
        "net_migrants": (-0.01 * width, 0.015 * width),
        "births": (0.01 * width, 0.02 * width),
        "deaths": (0.005 * width, 0.012 * width),
        "population": (0.9, 1.15),
    }[measure]
    for part in ways[rng.integers(len(ways))]:
        cells = people[part.get("subgroup", world.additive)][..., part.get("ages", slice(None))]
        yield Total(measure, cells.sum() / (2 if "sex" in part else 1) * rng.uniform(low, high), **part)


def study_of(world):
    study = Study()
    names = list(world.subgroups)
    if names != ["all"]:
        for name, is_additive in world.subgroups.items():
            study.add("subgroups", subgroup=name, overlaps="no" if is_additive else "yes")
    names = np.array([name if name != "all" else "" for name in names])
    single_ages = age_labels(1, OLDEST)

    def add_cells(table, column, cells, ages, age="age", **row):
        at = np.nonzero(~np.isnan(cells))
        axes = {
            2: {"subgroup": names, age: ages},
            3: {"subgroup": names, "sex": SEXES, age: ages},
            4: {"to_subgroup": names, "subgroup": names, "sex": SEXES, age: ages},
        }[cells.ndim]
        keys = {name: np.array(labels)[index] for (name, labels), index in zip(axes.items(), at, strict=True)}
        study.extend(table, pd.DataFrame(row | keys | {column: cells[at]}))

    for root in world.roots:
        parents = {child.code: area.code for area in root.walk() for child in area.children}
        if root.reference_population is not None:
            parents[root.code] = code = f"{root.code} reference"
            study.add("areas", area=code, is_reference="yes")
            add_cells("population", "population", root.reference_population, single_ages, area=code, year=LAUNCH)
        for area in root.walk():
            study.add("areas", area=area.code, parent=parents.get(area.code))
            add_cells("life_tables", "person_years", area.person_years, single_ages, area=area.code, year=LAUNCH)
            births = area.base_fertility[:, None] * area.population[:, FEMALE, MOTHERS]
            add_cells("births", "births", births, single_ages[MOTHERS], "mother_age", area=area.code, **LAUNCH_WINDOW)
            if not area.children:
                add_cells("population", "population", area.population, single_ages, area=area.code, year=LAUNCH)

    areas = {area.code: area for area in world.areas}
    for scenario in world.scenarios:
        study.set(scenario.name, **scenario.settings)
        width = scenario.settings["step_years"]
        for (code, step), assumed in scenario.assumed.items():
            year = scenario.years[step]
            row = {"scenario": scenario.name, "area": code, "year": year, "year_to": year + width}
            ages = age_labels(width, width * (scenario.age_groups(areas[code]) - 1))
            for measure, cells in assumed.cells.items():
                add_cells("assumptions", "value", cells, ages, measure=measure, **row)
            for total in assumed.totals:
                study.add(
                    "assumptions",
                    **row | ({"year": year + width, "year_to": None} if total.measure == "population" else {}),
                    subgroup=None if total.subgroup is None else names[total.subgroup],
                    sex=None if total.sex is None else SEXES[total.sex],
                    age=total.ages and f"{total.ages.start * width}-{total.ages.stop * width - 1}",
                    measure=total.measure,
                    value=total.value,
                )
    return study
