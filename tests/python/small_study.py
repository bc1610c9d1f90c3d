"""A state of two counties, small enough to read, for tests that change one thing in it."""

from pathlib import Path

POPULATION = """area,year,sex,age,population
01,2010,male,0-49,10
01,2010,male,50+,11
01,2010,female,0-49,12
01,2010,female,50+,13
02,2010,male,0-49,20
02,2010,male,50+,21
02,2010,female,0-49,22
02,2010,female,50+,23
"""

FILES = {
    "settings.csv": "scenario,setting,value\n,horizon_year,2020\n",
    "areas.csv": "area,parent,is_reference\nS,,\n01,S,\n02,S,\n",
    "population.csv": POPULATION,
}


def write_small_study(folder: Path, changes: dict[str, str | bytes | None] | None = None) -> Path:
    """Write the study with some files replaced, extended (text that starts with `+`) or left out (None)."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in (FILES | (changes or {})).items():
        if isinstance(content, str):
            content = (FILES[name] + content[1:] if content.startswith("+") else content).encode()
        if content is not None:
            (folder / name).write_bytes(content)
    return folder
