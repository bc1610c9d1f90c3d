"""Which assumptions reach an area in a step, by the rules of docs/inputs.md."""

import numpy as np

from engine.model import Assumed

NET = ("net_migration_rate", "net_migrants")
GROSS = ("in_migrants", "in_migration_rate", "out_migration_rate")
FERTILITY = ("fertility_rate", "cohort_fertility_rate")
LENT = ("net_migration_rate", "in_migration_rate", "out_migration_rate", "transfer_rate", "birth_share")
# For each column: the setting that controls it to the parent, and the measures that do when an ancestor assumes them.
CONTROLS = {
    "migrants": ("control_migrants", {*NET, *GROSS}),
    "births": ("control_births", {"births", *FERTILITY}),
    "deaths": ("control_survivors", {"deaths"}),
    "end": (None, {"population"}),
}


def regroup(single_ages, width, groups):
    return np.add.reduceat(single_ages, np.arange(groups) * width, axis=-1)


def close(cells, groups):
    return regroup(cells, 1, groups)


def survival_ratios(person_years, width, groups):
    """From a life table on a radix of one."""
    lived = regroup(person_years, width, groups)
    before = np.concatenate([np.full_like(lived[..., :1], width), lived[..., :-1]], axis=-1)
    before[..., -1] += lived[..., -1]
    return lived / before


class Given:
    """An area's own assumptions, with those that it borrows from `above`, its parent's."""

    def __init__(self, world, scenario, step, area, above):
        self.area, self.settings, self.additive = area, scenario.settings, world.additive
        self.width, groups = self.settings["step_years"], scenario.age_groups(area)
        self.lowest_groups = 1 + self.settings["open_age"] // self.width
        self.shape = (len(world.subgroups), 2, groups)
        self.fit = self.settings["local_migration_fit" if above and not area.children else "migration_fit"]

        assumed = scenario.assumed.get((area.code, step), Assumed())
        ignored = NET + GROSS if self.settings["migration"] == "none" else ()
        self.own = {measure: cells for measure, cells in assumed.cells.items() if measure not in ignored}
        self.own_totals = [total for total in assumed.totals if total.measure not in ignored]
        self.assumed_above = above.assumed_above | above.measures() if above else set()
        self.has_own_migration = self.has(self.own, NET + GROSS)

        self.borrow({measure: cells[..., :groups] for measure, cells in above.lends.items()} if above else {})

        table = survival_ratios(area.person_years, self.width, groups)
        self.survival = np.where(self.has(self.own, ["survival_ratio"]), self.rate("survival_ratio"), table)
        if measure := next((measure for measure in FERTILITY if measure in self.own), None):
            self.fertility = measure, np.nan_to_num(self.own[measure])
        else:
            measure, rates = above.fertility
            self.fertility = measure, rates[..., :groups] * (area.base_fertility / above.area.base_fertility)[:, None]

        self.single_age_reference = above.single_age_reference if above else area.reference_population
        has_reference = self.single_age_reference is not None
        self.reference = regroup(self.single_age_reference, self.width, groups) if has_reference else None

    def borrow(self, lent):
        """Fill `cells` from the nearest ancestors' rates. The nearest assumption decides between net and gross."""

        def without(cells, measures, where):
            return cells | {name: np.where(where, np.nan, cells[name]) for name in measures if name in cells}

        own_rates = {measure: cells for measure, cells in self.own.items() if measure in LENT}
        self.lends = without(lent, NET, self.has(own_rates, GROSS)) | own_rates
        cells = without(lent, NET, self.has_own_migration) | self.own
        self.cells = without(cells, GROSS, self.has(cells, NET))
        self.is_gross = self.has(self.cells, GROSS)
        self.beats_borrowed = self.has(lent, NET) & ~self.has(cells, ["net_migration_rate"])

    def measures(self):
        return {*self.own, *(total.measure for total in self.own_totals)}

    def has(self, cells, measures):
        found = np.zeros(self.shape, dtype=bool)
        for measure in measures:
            found |= ~np.isnan(cells.get(measure, np.nan))
        return found

    def rate(self, measure):
        return np.nan_to_num(self.cells.get(measure, np.zeros(self.shape)))

    def between(self, measure):
        """A rate by destination and then origin."""
        return np.nan_to_num(self.cells.get(measure, np.zeros((self.shape[0], *self.shape))))

    def totals(self, measure):
        """Yield each assumed count, the cells that it moves, and those of them that add up to it."""
        for total in self.own_totals:
            if total.measure == measure:
                covered = np.zeros(self.shape, dtype=bool)
                covered[tuple(slice(None) if at is None else at for at in (total.subgroup, total.sex, total.ages))] = (
                    True
                )
                yield total.value, covered, covered & (self.additive | (total.subgroup is not None))[:, None, None]

    def is_controlled(self, column):
        setting, measures = CONTROLS[column]
        return self.settings.get(setting) == "yes" or bool(measures & self.assumed_above)

    def held(self, column):
        """The cells that a control of this column leaves alone."""
        held = {
            "migrants": self.has_own_migration,
            "births": np.full(self.shape, bool(self.own.keys() & FERTILITY)),
            "deaths": self.has(self.own, ["survival_ratio"]),
            "end": np.zeros(self.shape, dtype=bool),
        }[column]
        for measure in CONTROLS[column][1]:
            for _, covered, _ in self.totals(measure):
                held = held | covered
        return held
