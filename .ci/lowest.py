"""Print pip constraints that hold each dependency at the lowest version that pyproject.toml allows."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    if not (bound := re.match(r"([\w.-]+)>=([\w.]+)", requirement)):
        raise SystemExit(f"{requirement} has no lower bound; give it one with >=")
    print(f"{bound[1]}=={bound[2]}")
