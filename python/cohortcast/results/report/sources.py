"""Lay temporary tables over the results, so that every study and every version of them is read alike."""

import csv

import duckdb

from cohortcast.results.database import Database, identifier
from cohortcast.study.project import project_dir

# Results stored by an earlier version lack these.
_NEWER_TABLES = {
    "age_bands": "band text, age_from int, age_to int, band_order int",
    "area_shapes": "area text, geojson text",
    "band_intervals": "scenario text, area text, year int, band text, probability double, lower double, upper double",
    "growth_chances": "scenario text, area text, year int, chance_of_growth double",
    "interval_bases": "scenario text, area text, simulations int, calibration text, has_odds boolean, caveat text",
    "band_population": "scenario text, area text, year int, band text, population double",
    "borrowed_ages": "scenario text, area text, ages_from text, ages_year int",
    "homes_and_jobs": """scenario text, area text, year int,
        households double, homes_needed double, labour_force double, jobs_supported double""",
    "scenario_assumptions": """scenario text, area text, year int, year_to int, subgroup text, sex text,
        age_from int, age_to int, to_subgroup text, measure text, value double""",
}

_ROOTS = """
create temp table roots as
select area from areas
where area in (select area from population_totals)
    and not exists (select 1 from population_totals where population_totals.area = areas.parent)
"""

# The total's code is empty, as no area's can be.
_AREAS = """
create temp view areas as
select * replace (case when area in (from roots) then '' else parent end as parent) from {schema}.areas
union all by name
select '' as area, if(count(*) = 2, 'Both', format('All {{:,}}', count(*))) || ' areas together' as name, -1 as depth
from roots
"""

# A sum is given only where every root has its part.
_SUMMED = """
create temp view {table} as
from {schema}.{table}
union all by name
select '' as area, {keys}, {sums}
from ({source}) semi join roots using (area)
group by all
having count(distinct area) = (select count(*) from roots)
"""

# Roots may close at different ages, and their sum closes at the lowest.
_BY_AGE = """
select * replace (least(age_from, min(age_from) filter (where age_to is null) over (partition by scenario)) as age_from)
from (from {schema}.{table} union all from {schema}.parent_{table}) semi join roots using (area)
"""

# The keys and the counts of each table. Rates and ranges cannot be summed.
_COUNTS = {
    "population_history": ("year", "population"),
    "population_totals": ("scenario, year", "population_rounded"),
    "parent_population": ("scenario, year, sex, age_from", "population_rounded"),
    "component_totals": ("scenario, year, year_to", "births deaths net_migrants transfers adjustment"),
    "parent_components": ("scenario, age_from", "net_migrants"),
    "summary_households": ("scenario, year", "households household_population"),
    "band_population": ("scenario, year, band", "population"),
    "homes_and_jobs": ("scenario, year", "homes_needed labour_force jobs_supported"),
}


def prepare_sources(database: Database) -> list[str]:
    """Give an empty table for each that the results lack, and return their names. Give several roots a total."""
    results = database.connection
    schema = ".".join(map(identifier, database.rows("select current_database(), current_schema()")[0]))
    lacking = sorted(_NEWER_TABLES.keys() - database.tables().keys())
    for table in lacking:
        results.execute(f"create temp table {table} ({_NEWER_TABLES[table]})")
    results.execute("create temp table model_codes as select unnest(?) as code", [list(read_seed("finding_codes"))])
    results.execute(_ROOTS)
    if len(database.rows("from roots limit 2")) > 1:
        results.execute(_AREAS.format(schema=schema))
        for table in _COUNTS.keys() - set(lacking):
            _add_total(results, schema, table)
    return lacking


def read_seed(name: str) -> dict[str, dict[str, str]]:
    """Return the rows of a reference seed, by their first column."""
    with (project_dir() / "seeds" / "reference" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return {next(iter(row.values())): row for row in csv.DictReader(file)}


def _add_total(results: duckdb.DuckDBPyConnection, schema: str, table: str) -> None:
    keys, counts = _COUNTS[table]
    is_by_age = table.startswith("parent_")
    source = (
        _BY_AGE.format(schema=schema, table=table.removeprefix("parent_")) if is_by_age else f"from {schema}.{table}"
    )
    sums = ", ".join(f"if(count({name}) = count(*), sum({name})::double, null) as {name}" for name in counts.split())
    results.execute(_SUMMED.format(schema=schema, table=table, keys=keys, sums=sums, source=source))
