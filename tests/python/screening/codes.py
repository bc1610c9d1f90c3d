"""The codes of the screens, by the number of the check in ../shared/plausibility that each answers."""

CODES = {
    1: {"population_collapses", "population_explodes"},
    2: {"decline_persists"},
    3: {"life_expectancy_implausible"},
    4: {"life_expectancy_trend"},
    5: {"children_implausible"},
    6: {"sexes_unbalanced"},
    7: {"young_men_age_in_place"},
    8: {"old_age_implausible"},
    9: {"age_bulge"},
    10: {"students_not_kept"},
    11: {"population_off_records"},
    12: {"events_off_records"},
}
