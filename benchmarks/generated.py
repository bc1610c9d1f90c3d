"""Invented studies of any size, for measuring speed."""

from pathlib import Path

import numpy as np
import pandas as pd

_AREAS_A_PARENT = 60


def write_study(
    folder: Path, areas: int, subgroups: int, width: int, open_age: int, top: str = "", **settings: object
) -> Path:
    """Write counts of 2000 and 2010 in age groups of `width`, and the decade's births and deaths.

    Each parent is a top area, unless `top` names one above them all. Net migrants are then recorded too.
    """
    rng = np.random.default_rng(areas)
    codes = np.array([f"{number:06}" for number in range(areas)])
    parents = np.array([f"p{number // _AREAS_A_PARENT}" for number in range(areas)])
    ages = np.arange(0, open_age + 1, width)
    labels = [str(age) if width == 1 else f"{age}-{age + width - 1}" for age in ages[:-1]] + [f"{open_age}+"]
    groups = [f"g{number}" for number in range(subgroups)] if subgroups > 1 else [""]

    sizes = rng.lognormal(10, 1.2, areas)
    shape = np.exp(-((ages / 82) ** 6))
    shares = 0.4 ** np.arange(len(groups))
    cells = np.einsum("a,g,s,x->agsx", sizes, shares / shares.sum(), [0.5, 0.5], shape / shape.sum())
    growth = rng.lognormal(0.04, 0.1, (areas, 1, 1, 1))
    counts = rng.poisson(np.stack([cells, cells * growth * rng.lognormal(0, 0.05, cells.shape)]))
    keys = {"year": [2000, 2010], "area": codes, "subgroup": groups, "sex": ["female", "male"], "age": labels}
    index = pd.MultiIndex.from_product(list(keys.values()), names=list(keys))
    years = pd.MultiIndex.from_product([codes, range(2000, 2011)], names=["area", "year"])

    tables = {
        "settings": pd.DataFrame({"setting": list(settings), "value": list(map(str, settings.values()))}),
        "areas": pd.concat(
            [
                pd.DataFrame({"area": codes, "parent": parents}),
                pd.DataFrame({"area": np.unique(parents), "parent": top}),
                pd.DataFrame({"area": [top] if top else []}),
            ]
        ),
        "population": pd.Series(counts.ravel(), index, name="population").reset_index(),
        "births": pd.Series(rng.poisson(np.repeat(sizes * 0.013, 11)), years, name="births").reset_index(),
        "deaths": pd.Series(rng.poisson(np.repeat(sizes * 0.009, 11)), years, name="deaths").reset_index(),
    }
    if top:
        moved = np.rint(np.repeat(sizes * np.log(growth.ravel()) / 10, 11))
        tables["migration"] = pd.Series(moved, years, name="net_migrants").reset_index()
    if subgroups > 1:
        tables["subgroups"] = pd.DataFrame({"subgroup": groups})
    folder.mkdir(parents=True)
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder
