"""The measures that `assumptions` may set, and the values that make sense for each."""

from dataclasses import dataclass

from cohortcast.study.spec import Rule


@dataclass(frozen=True)
class Usual:
    """The range outside which a value brings a warning, and the question that it asks."""

    low: float
    high: float
    doubt: str
    for_part: float = 1
    """How many times wider the range is for one age or subgroup."""


@dataclass(frozen=True)
class Measure:
    name: str
    minimum: float | None = 0
    maximum: float | None = None
    unit: str = ""
    cure: str = "correct it"
    has_age: bool = True
    has_span: bool = True
    has_groups: bool = True
    has_destination: bool = False
    usual: Usual | None = None
    """None where the value can be judged only with its ages or its area, as `slips/assumptions.py` does."""

    def rules(self) -> list[Rule]:
        """Return the rules for the rows that set this measure."""
        unit = f", as {self.unit}" if self.unit else ""
        faults = []
        if self.maximum is not None:
            bounds = f"{self.minimum} and {self.maximum}"
            faults.append((f"value not between {bounds}", "value", f"must lie between {bounds}{unit}; {self.cure}"))
        elif self.minimum is not None:
            faults.append((f"value < {self.minimum}", "value", f"cannot be below {self.minimum}{unit}"))
        if not self.has_age:
            faults.append(("age is not null", "age", "takes no age"))
        if not self.has_groups:
            faults.append(
                ("coalesce(subgroup, sex) is not null", "coalesce(subgroup, sex)", "takes no subgroup or sex")
            )
        if not self.has_span:
            faults.append(("year_to is not null", "year_to", "is at one date, and takes no year_to"))
        if self.has_destination:
            faults.append(("to_subgroup is null", "null", "needs a to_subgroup"))
        else:
            faults.append(("to_subgroup is not null", "to_subgroup", "takes no to_subgroup"))
        return [
            Rule(f"measure = '{self.name}' and {when}", value, f"{self.name} {cause}") for when, value, cause in faults
        ]


_PROPORTION = "a proportion and not per hundred or per thousand"
_PER_WOMAN = "births a woman and not per thousand women"
_PERCENT = "is it a percentage, or per 1,000? Write 2% in a step as 0.02."
_AT_BIRTH = "is it the expectancy at a later age, such as 65, or a slip of the pen? Give that at birth."
_RATE = "is it a percentage, or the share that is in use? Write 5% as 0.05."

EVENTS = ("extra_migrants", "new_homes", "new_jobs")
"""The measures that add to the method's own migrants, and to each other."""
WHAT_IFS = (
    *EVENTS,
    "housing_units",
    "jobs",
    "vacancy_rate",
    "unemployment_rate",
    "commuting_ratio",
    "population_ceiling",
)

MEASURES = (
    Measure("survival_ratio", maximum=1, unit=_PROPORTION),
    Measure("net_migration_rate", minimum=-1, unit=_PROPORTION, usual=Usual(-0.19, 0.19, _PERCENT, for_part=5)),
    Measure("out_migration_rate", maximum=1, unit=_PROPORTION, usual=Usual(0, 0.45, _PERCENT, for_part=2)),
    Measure("in_migration_rate", usual=Usual(0, 0.45, _PERCENT, for_part=2)),
    Measure("transfer_rate", maximum=1, unit=_PROPORTION, has_destination=True, usual=Usual(0, 0.45, _PERCENT)),
    Measure("net_migrants", minimum=None),
    Measure("in_migrants"),
    Measure("fertility_rate", maximum=1, unit=_PER_WOMAN, cure="divide it by 1,000"),
    Measure("cohort_fertility_rate", maximum=1, unit=_PER_WOMAN, cure="divide it by 1,000"),
    Measure("birth_share", maximum=1, unit=_PROPORTION, has_destination=True),
    Measure(
        "life_expectancy",
        minimum=15,
        maximum=120,
        unit="years at birth",
        has_age=False,
        usual=Usual(45, 100, _AT_BIRTH),
    ),
    Measure("total_fertility", maximum=15, unit=_PER_WOMAN, cure="divide it by 1,000", has_age=False),
    Measure("births"),
    Measure("deaths"),
    Measure("population", has_span=False),
    *(Measure(event, minimum=None) for event in EVENTS),
    Measure("population_ceiling", has_age=False, has_groups=False),
    Measure("housing_units", has_age=False, has_span=False, has_groups=False),
    Measure("jobs", has_age=False, has_span=False, has_groups=False),
    Measure("vacancy_rate", 0, 0.95, _PROPORTION, has_age=False, has_groups=False, usual=Usual(0, 0.75, _RATE)),
    Measure("unemployment_rate", 0, 0.6, _PROPORTION, has_age=False, has_groups=False, usual=Usual(0, 0.35, _RATE)),
    Measure("commuting_ratio", 0.01, 20, "working residents for each job", has_age=False, has_groups=False),
)
