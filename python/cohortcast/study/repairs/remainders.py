"""Give a parent whose towns are only part of it one more for the rest, so that it is published whole."""

from collections import defaultdict
from dataclasses import replace

import pandas as pd

from cohortcast.study.checks.checker import Checker
from cohortcast.study.checks.scenarios import LAUNCHES
from cohortcast.study.notes import Note, counted
from cohortcast.study.parse import ParsedTable

# town_trends scales the towns to their parent where they are within either of these.
_RECONCILED_SHARE, _RECONCILED_PEOPLE = 0.03, 25
# So many towns that hold most of their parent were probably meant to be all of it.
_MANY = 5

# Finds the towns as stg_towns does, and gives those that have a parent, from the bottom up.
_TOWNS = f"""
    with recursive
    {LAUNCHES},
    tree as (
        select area, area as ancestor, 0 as distance, false as is_apart
        from areas where is_reference is distinct from 'yes'
        union all
        select tree.area, above.area, distance + 1, above.is_reference is not distinct from 'yes'
        from tree
        inner join areas on ancestor = areas.area
        inner join areas as above on areas.parent = above.area
    ),
    projected as (from tree where not is_apart),
    histories as (
        select
            area,
            bool_or(year = launch) as is_counted,
            bool_or(year = launch and aged.area is not null) as has_ages,
            bool_or(year < launch and aged.area is not null) as had_ages,
            bool_or(year < launch) as has_past
        from counted
        left join aged using (area, year)
        cross join (select max(year) as launch from launches)
        group by area
    ),
    able as (select area from histories where is_counted and (has_ages or had_ages)),
    parts as (
        select area, arg_min(ancestor, distance) as host, area in (select area from lowest) as is_lowest
        from projected
        where distance > 0 and ancestor in (from able) and area in (select area from lowest union from able)
        group by area
    ),
    hosts as (
        select host from parts
        inner join histories using (area)
        inner join (select area as host, had_ages as host_had_ages from histories) using (host)
        group by host
        having bool_or(is_lowest and not has_ages)
            and avg((has_ages and (had_ages or not (has_past or host_had_ages)))::integer) <= 0.5
    ),
    depths as (select area, max(distance) as depth, arg_max(ancestor, distance) as top from projected group by area),
    aged_trees as (
        select top from depths inner join tree using (area)
        where ancestor in (select area from histories where has_ages or had_ages)
    )
    select area, areas.parent, areas.level, coalesce(parents.name, parents.area)
    from areas
    inner join depths using (area)
    inner join areas as parents on areas.parent = parents.area
    where depth > 0 and (
        top not in (from aged_trees)
        or area in (select area from projected where distance > 0 and ancestor in (from hosts))
    )
    order by depth desc, area
"""


def add_remainders(checker: Checker, notes: list[Note]) -> dict[str, ParsedTable]:
    """Return the tables with these areas. The checker must have found no problem, and hold the table `counted`."""
    tables = checker.tables
    if not checker.query("select area from population group by area, year having max(coalesce(age_from, 0)) = 0"):
        return tables
    families = defaultdict(list)
    launches = {year for (year,) in checker.query(f"with {LAUNCHES} select year from launches")}
    for area, parent, level, name in checker.query(_TOWNS):
        families[parent, name].append((area, level))
    counts: dict[str, dict[int, float]] = defaultdict(dict)
    for area, year, total in checker.query("select area, year, total from counted order by all"):
        counts[area][year] = total

    taken = set(tables["areas"].rows["area"]) | set(tables["area_changes"].rows.get("old_area", []))
    areas, people = [], []
    for (parent, name), towns in families.items():
        own, parts = counts[parent], [counts[area] for area, _ in towns]
        summed = {year: sum(part[year] for part in parts) for year in parts[0] if all(year in part for part in parts)}
        rest = {year: own[year] - summed[year] for year in own if year in summed}
        counts[parent] = summed | own
        short = [year for year in rest if rest[year] > max(_RECONCILED_SHARE * own[year], _RECONCILED_PEOPLE)]
        if not (year := max(launches.intersection(short), default=None)):
            continue
        code = f"{parent}-rest"
        while code in taken:
            code += "_"
        areas.append({"area": code, "name": f"Rest of {name}", "parent": parent, "level": towns[0][1]})
        people += [{"area": code, "year": date, "population": max(count, 0)} for date, count in rest.items()]
        message = (
            f"Its own count of {year} is {own[year]:,.0f}, but its {counted(len(towns), 'listed area')} had "
            f"{summed[year]:,.0f}. The other {rest[year]:,.0f} are projected as Rest of {name} ({code})."
        )
        if len(towns) >= _MANY and summed[year] > rest[year]:
            message += " If an area is missing or a count is wrong, correct that. Otherwise list the rest as an area."
            notes.append(Note("warning", "rest_added", message, parent))
        else:
            notes.append(Note("info", "rest_added", message, parent))
    if not areas:
        return tables
    return tables | {"areas": _with(tables["areas"], areas), "population": _with(tables["population"], people)}


def _with(table: ParsedTable, rows: list[dict[str, object]]) -> ParsedTable:
    flags = dict.fromkeys(table.rows.select_dtypes(bool).columns, False)
    added = pd.DataFrame(rows).dropna(axis="columns", how="all").assign(source_row=0, **flags)
    return replace(table, rows=pd.concat([table.rows, added], ignore_index=True))
