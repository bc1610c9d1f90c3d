"""Each number in `settings` against its usual range, which `setting_definitions` gives."""

import pandas as pd

from cohortcast.study.checks.checker import Checker
from cohortcast.study.project import project_dir
from cohortcast.study.slips.slip import Slip

_UNUSUAL = """
    select
        null::varchar as area,
        source_row,
        concat(
            setting, ' is ', value, scenario_label(scenario), ', where ', usual_minimum, ' to ', usual_maximum,
            ' is usual'
        ) as figure,
        0 as weight,
        if(
            try_cast(value as double) not between usual_minimum::double and usual_maximum::double,
            likely_slip,
            null
        ) as doubt
    from settings
    inner join setting_definitions using (setting)
"""

SLIPS = (Slip("setting_unusual", "settings", _UNUSUAL),)


def prepare(checker: Checker) -> None:
    path = project_dir() / "seeds" / "reference" / "setting_definitions.csv"
    checker.lend("setting_definitions", pd.read_csv(path, dtype=object))
