"""The step of docs/method.md in NumPy, as a check on the SQL. It imports nothing from the product.

Within a step, an axis of age is the age reached, and its first position is those born in the step.
"""

from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd

from engine.given import Given, close, regroup
from engine.model import FEMALE, SEXES

KEYS = ["scenario", "area", "year", "subgroup", "sex", "age_from"]
SCHEDULES = pd.read_csv(Path(__file__).parents[3] / "seeds/reference/model_schedules.csv")
MOVERS = (SCHEDULES["migration_rate"] * SCHEDULES["person_years"]).groupby(SCHEDULES["age"]).sum().to_numpy()


def project(world, reached=None):
    """Return the ledger of every area's own run. `reached` is a Counter of the branches that changed a number."""
    reached = Counter() if reached is None else reached
    frames = []
    for scenario in world.scenarios:
        width = scenario.settings["step_years"]
        people = {area.code: regroup(area.population, width, scenario.age_groups(area)) for area in world.areas}
        for step, year in enumerate(scenario.years):
            families = [([root], None) for root in world.roots]
            for areas, parent in families:
                givens = [Given(world, scenario, step, area, parent and parent.given) for area in areas]
                family = [Run(given, people[given.area.code], parent, reached) for given in givens]
                take_step(family)
                for area, run in zip(areas, family, strict=True):
                    people[area.code] = run.end
                    families += [(area.children, run)] if area.children else []
                    keys = {"scenario": scenario.name, "area": area.code, "year": year, "year_to": year + width}
                    frames.append(run.ledger(world.subgroups).assign(**keys))
    return pd.concat(frames).set_index(KEYS).sort_index()


def take_step(family):
    """Move the children of one parent, or a root alone, one step on."""
    # The first count of births needs only the women, and gives the size of the youngest cohort.
    for run in family:
        run.move()
    count_births(family)
    for run in family:
        run.move()
        run.fit()
    control(family, "migrants")
    count_births(family)
    for run in family:
        run.deaths = run.scaled("deaths", run.expected_deaths())
    control(family, "deaths")
    for run in family:
        run.note("held at zero", run.balance() < -1e-6)
        run.end = run.scaled("population", np.maximum(run.balance(), 0))
    control(family, "end")


def count_births(family):
    for run in family:
        run.births = run.scaled("births", run.babies())
    control(family, "births")


def control(family, column):
    """Move the areas that are not held until the family adds up to its parent, by plus-minus."""
    parent = family[0].parent
    if parent is None or not family[0].given.is_controlled(column):
        return
    groups = family[0].given.lowest_groups
    values = [getattr(run, column) for run in family]
    held = [run.given.held(column) for run in family]
    weights = [np.where(is_held, 0, abs(value)) for value, is_held in zip(values, held, strict=True)]
    # Where the areas that can move have none, they share by size. An empty cohort can gain people, but not deaths.
    least = 0 if column == "deaths" else 0.001
    sizes = [np.where(is_held, 0, run.size() + least) for run, is_held in zip(family, held, strict=True)]
    # The ages from the lowest level's open age on are controlled together.
    total, weight_sum, size_sum = (sum(close(part, groups) for part in parts) for parts in (values, weights, sizes))
    gap = close(getattr(parent, column), groups) - total
    for run, value, weight, size, is_held in zip(family, values, weights, sizes, held, strict=True):
        ages = np.minimum(np.arange(value.shape[-1]), groups - 1)
        has_weight = weight_sum[..., ages] > 1e-9
        shift = gap[..., ages] * np.where(
            has_weight, ratio(weight, weight_sum[..., ages]), ratio(size, size_sum[..., ages])
        )
        if column == "births":
            shift[..., 1:] = 0
        setattr(run, column, value + shift if column == "migrants" else np.maximum(value + shift, 0))
        run.note(f"{column} controlled", shift)
        run.note(f"{column} controlled by size", shift * ~has_weight)
        run.note(f"{column} held", is_held * gap[..., ages] * has_weight)
        run.note(f"{column} controlled against the family's sign", shift * (value * total[..., ages] < 0))


def ratio(top, bottom):
    return top / np.where(bottom == 0, np.inf, bottom)


def aged(population, youngest=0):
    cohorts = np.roll(population, 1, axis=-1)
    cohorts[..., -1] += population[..., -1]
    cohorts[..., 0] = youngest
    return cohorts


def typical_movers(width, groups, settings):
    """By age group. Babies are there for half of the step, and the open age counts as its first group of the parent."""
    movers = MOVERS * np.where(np.arange(len(MOVERS)) < width, 0.5, 1)
    return regroup(movers, width, 1 + settings["parent_open_age"] // width)[:groups]


def gains(flows):
    """Gains less losses, from flows by destination and then origin."""
    return flows.sum(axis=1) - flows.sum(axis=0)


class Run:
    """One area over one step."""

    def __init__(self, given, population, parent, reached):
        self.given, self.population, self.parent, self.reached = given, population, parent, reached
        self.exposure = 0.5 if given.settings["migrant_mortality"] == "half" else 0
        self.start = aged(population)
        self.births = np.zeros_like(population)

    def note(self, branch, change):
        self.reached[branch] += int(np.count_nonzero(np.abs(change) > 1e-6))

    def size(self):
        return self.start + self.births

    def expected_deaths(self):
        exposed = self.size() + self.exposure * (self.migrants + self.transfers)
        self.note("migrants exposed", exposed - self.size())
        return np.maximum((1 - self.given.survival) * exposed, 0)

    def balance(self):
        return self.size() - self.deaths + self.migrants + self.transfers

    def move(self):
        rate, size = self.given.rate, self.size()
        if self.given.reference is not None:
            source, reference = "a reference area", aged(self.given.reference, self.given.reference[..., 0])
        else:
            source, reference = "the parent", close(self.parent.size(), size.shape[-1]) if self.parent else size
        terms = {
            "net rate": rate("net_migration_rate") * (1 if self.exposure else self.given.survival) * size,
            "net count": rate("net_migrants"),
            "in-migrants": rate("in_migrants"),
            f"in-rate on {source}": rate("in_migration_rate") * np.maximum(reference - size, 0),
            "out-rate": rate("out_migration_rate") * size,
            "transfers": gains(self.given.between("transfer_rate") * size),
        }
        by_rate, by_count, counted_in, drawn_in, self.departures, self.transfers = terms.values()
        self.arrivals = counted_in + drawn_in
        self.migrants = by_rate + by_count + self.arrivals - self.departures
        for branch, term in terms.items():
            self.note(branch, term)
        self.note("own migration over a borrowed net rate", self.given.beats_borrowed)

    def fit(self):
        for target, covered, counted in self.given.totals("net_migrants"):
            free = covered & ~self.given.has_own_migration
            one_k = self.given.fit == "one_k"
            weight = self.size() * self.given.survival if one_k else abs(self.migrants)
            weight = weight * (free if free.any() else covered)
            self.take_flood(target, free if free.any() else covered, counted)
            shift = weight * (target - self.migrants[counted].sum()) / weight[counted].sum()
            self.migrants = self.migrants + shift
            self.keep_survivors(free if free.any() else covered, counted)
            self.note(self.given.fit, shift)
            self.note("cohort kept out of a fit", (covered & ~free) * free.any())
            self.note("overlapping group fitted", shift[~counted])

    def take_flood(self, target, fitted, counted):
        """Beyond a twentieth of the survivors a year, newcomers have the ages that gained, and a hundred movers'."""
        room = 0.05 * self.given.width * (self.size() * self.given.survival)[counted].sum()
        flood = max(target - self.migrants[counted].sum() - room, 0)
        movers = typical_movers(self.given.width, self.start.shape[-1], self.given.settings) * fitted
        ages = np.maximum(self.migrants, 0) * fitted + 100 * movers / movers[counted].sum()
        self.migrants = self.migrants + flood * ages / ages[counted].sum()
        self.note("flood", flood * ages)

    def keep_survivors(self, fitted, counted):
        """Hold each loss to its cohort's survivors, and take the excess from the others by what they have left."""
        left = (self.size() * self.given.survival + self.migrants) * fitted
        excess, left = np.maximum(-left, 0), np.maximum(left, 0)
        self.migrants = self.migrants + excess - left * excess[counted].sum() / left[counted].sum()
        self.note("loss held to the survivors", excess)

    def babies(self):
        measure, rates = self.given.fertility
        before = self.start if measure == "cohort_fertility_rate" else self.population
        after = np.maximum(self.size() - self.expected_deaths() + self.migrants + self.transfers, 0)
        by_mother = (self.given.width * rates * (before + after)[:, FEMALE] / 2).sum(axis=-1)
        if self.given.settings["births_from"] == "women_at_risk":
            earlier = rates if measure == "cohort_fertility_rate" else aged(rates)
            at_risk = (after + self.expected_deaths() / 2)[:, FEMALE]
            by_mother = (self.given.width * (earlier + rates) / 2 * at_risk).sum(axis=-1)
            self.note("women at risk", earlier * at_risk)
        boys = self.given.settings["sex_ratio_at_birth"]
        births = np.zeros_like(self.start)
        births[..., 0] = np.outer(by_mother, [boys, 1]) / (1 + boys)
        moved = gains(self.given.between("birth_share") * births)
        self.note(measure, births)
        self.note("birth share", moved)
        return births + moved

    def scaled(self, measure, values):
        for total, covered, counted in self.given.totals(measure):
            values = np.where(covered, values * total / values[counted].sum(), values)
            self.note(f"{measure} assumed", values[covered])
        return values

    def ledger(self, subgroups):
        extra = self.migrants - (self.arrivals - self.departures)
        columns = {
            "start_population": self.start,
            "births": self.births,
            "deaths": self.deaths,
            "net_migrants": self.migrants,
            "in_migrants": np.where(self.given.is_gross, self.arrivals + np.maximum(extra, 0), np.nan),
            "out_migrants": np.where(self.given.is_gross, self.departures + np.maximum(-extra, 0), np.nan),
            "transfers": self.transfers,
            "adjustment": self.end - self.balance(),
            "end_population": self.end,
        }
        subgroup, sex, age = np.indices(self.start.shape).reshape(3, -1)
        keys = {"subgroup": np.array(list(subgroups))[subgroup], "sex": np.array(SEXES)[sex]}
        keys["age_from"] = age * self.given.width
        keys["age_to"] = np.where(age < age.max(), (age + 1) * self.given.width - 1, np.nan)
        return pd.DataFrame(keys | {name: cells.ravel() for name, cells in columns.items()})
