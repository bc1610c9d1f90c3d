"""Who among a county's household members is a foreign citizen, followed along cohorts through the simulated years."""

import numpy as np

from tools.curves import Array
from tools.example import rates
from tools.example.simulation import YEARS, History

NATIONAL, FOREIGN = "national", "foreign"
NAMES = {NATIONAL: "Veldorian citizens", "eu": "Other EU citizens", "non_eu": "Non-EU citizens"}

SHARE_OF_IMMIGRANTS = {"eu": 0.4, "non_eu": 0.55}
FIRST_YEAR_OF_IMMIGRATION = 1990

# A law that comes into force at the launch lets foreigners naturalise, and makes citizens of a citizen father's babies.
NATURALISED_IN_FIVE_YEARS = {"eu": 0.02, "non_eu": 0.08}
BABIES_BORN_NATIONAL = {"eu": 0.3, "non_eu": 0.35}


def foreign_shares(history: History, subgroup: str, census_year: int) -> Array:
    """The subgroup's share of each sex and age. Its members die and move within the nation like their neighbours."""
    shares = np.zeros((len(rates.SEXES), len(rates.AGES)))
    for year in range(FIRST_YEAR_OF_IMMIGRATION, census_year):
        events = history.years[max(year, YEARS[0])]
        babies = np.average(shares[rates.SEXES.index("female")], weights=events.births_by_mother_age)
        aged = np.column_stack([[babies, babies], shares[:, :-1]])
        arrived = events.international_migrants / np.maximum(events.household_end, 1)
        shares = aged * (1 - arrived) + SHARE_OF_IMMIGRANTS[subgroup] * arrived
    return shares
