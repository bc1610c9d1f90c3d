"""What figures are measured against: each count of people, and the births and deaths that its ages lead one to expect.

These are rough. They tell a slip from a sound figure, and are no part of a projection.
"""

import pandas as pd

from cohortcast.study.checks.checker import Checker
from cohortcast.study.project import project_dir

# A count this many standard deviations from what is expected is not chance. Among many areas, some are truly odd.
BEYOND_CHANCE = "(select 5 + 1.25 * log10(count(*)) from areas)"

# The measures and the setting that take the place of an area's records.
_IN_PLACE_OF = {
    "births": (
        ("births", "total_fertility", "fertility_rate", "cohort_fertility_rate"),
        ("local_fertility", "child_woman"),
    ),
    "deaths": (("deaths", "life_expectancy", "survival_ratio"), ("local_survival", "parent")),
}

_MACROS = """
    create macro said(x) as case
        when abs(x) >= 1e15 then format('{:.3g}', x::double)
        when abs(x) >= 100 then format('{:,.0f}', x::double)
        else format('{:.3g}', x::double)
    end;
    create macro percent(x) as said(100 * x) || '%';
    create macro per(x, y) as x / nullif(y, 0);
    create macro deviations(x, y) as 2 * abs(sqrt(abs(x)) - sqrt(abs(y)));
    create macro is_near(x, y, factor) as x between y / factor and y * factor;
    create macro in_years(day) as year(day) + (dayofyear(day) - 1) / dayofyear(make_date(year(day), 12, 31));
    create macro period_label(first, last) as
        if(dayofyear(first) = 1 and last = first + interval 1 year, year(first)::varchar, first || ' to ' || last);
    create macro scenario_label(scenario) as coalesce(' in scenario ' || scenario, '');
"""


def levels(rows: str, keys: str, value: str) -> str:
    """Return a query of each key's `total`, in which a row for all together stands in place of its parts."""
    return f"""
        with
        by_ages as (
            select {keys}, subgroup, sex, age_column, sum({value}) as total, min(source_row) as source_row
            from {rows}
            anti join (from subgroups where "overlaps" = 'yes') using (subgroup)
            group by {keys}, subgroup, sex, age_column
        ),
        by_sex as (
            select
                {keys}, subgroup, sex,
                coalesce(max(total) filter (where age_column is null), max(total)) as total,
                coalesce(min(source_row) filter (where age_column is null), min(source_row)) as source_row
            from by_ages
            group by {keys}, subgroup, sex
        ),
        by_subgroup as (select {keys}, subgroup, {_whole("sex is null")} from by_sex group by {keys}, subgroup),
        by_combined as (
            select {keys}, coalesce(part_of, subgroup) as combined, {_whole("part_of is null")}
            from by_subgroup
            left join (select subgroup, part_of from subgroups) using (subgroup)
            group by {keys}, combined
        )
        select {keys}, {_whole("combined is null")} from by_combined group by {keys}
    """


def _whole(is_whole: str) -> str:
    return f"""
        coalesce(sum(total) filter (where {is_whole}), sum(total)) as total,
        coalesce(min(source_row) filter (where {is_whole}), min(source_row)) as source_row
    """


def on_present_boundaries(totals: str, keys: str, year: str) -> str:
    """Return a query of the totals of `levels`, shared out by `area_changes`. `keys` are those beside the area."""
    return f"""
        with
        given as materialized ({totals}),
        moved as (
            select given.*, changes.area as heir, total * coalesce(weight, 1) as part
            from given
            inner join (select old_area, area, year as until, weight from area_changes) as changes
                on given.area = old_area and {year} < coalesce(until, 9999)
        )
        select area, {keys}, sum(total) as total, min(source_row) as source_row
        from (
            select area, {keys}, total, source_row from given
            union all
            select heir, {keys}, part, source_row from moved
            union all
            select area, {keys}, -part, source_row from moved
        )
        semi join areas using (area)
        group by area, {keys}
    """


def rests_on_records(flow: str) -> str:
    """Return the condition that `area` is projected from its own births or deaths, with nothing in their place."""
    measures, setting = _IN_PLACE_OF[flow]
    return f"""(
        area in (select area from kin anti join (from areas where is_reference = 'yes') using (area))
        and not exists (from assumptions where measure in {measures})
        and not exists (from settings where (setting, value) in ({setting}, ('method', 'tennessee')))
    )"""


def prepare(checker: Checker) -> None:
    """Create the macros that the queries use, and the tables `model`, `kin`, `counted` and `people`."""
    checker.query(_MACROS)
    checker.lend("model_schedules", pd.read_csv(project_dir() / "seeds" / "reference" / "model_schedules.csv"))
    _prepare_model(checker)
    _prepare_people(checker)


def _prepare_model(checker: Checker) -> None:
    """At each exact age of the built-in schedules: the share alive, and the years and share of births still ahead."""
    checker.query("""
        create table model as
        with singles as (
            select
                coalesce(sex, 'both') as model_sex,
                age,
                avg(person_years) as lived,
                avg(fertility_rate) as fertility
            from model_schedules
            group by grouping sets ((sex, age), (age))
        ),
        exact as (
            select
                model_sex,
                age,
                if(age = 0, 1, (lived + lag(lived) over (partition by model_sex order by age)) / 2) as alive,
                sum(lived) over older as years_ahead,
                sum(fertility) over older / (select sum(fertility_rate) from model_schedules) as births_ahead
            from singles
            window older as (partition by model_sex order by age desc)
        )
        select model_sex, every.age, coalesce(alive, 0) as alive, coalesce(years_ahead, 0) as years_ahead,
            coalesce(births_ahead, 0) as births_ahead
        from (select distinct model_sex from singles)
        cross join range(1001) as every (age)
        left join exact using (model_sex, age);

        create macro with_model(spans) as table
        select
            given.*,
            young.alive as model_alive,
            young.alive - old.alive as model_deaths,
            young.years_ahead - old.years_ahead as model_years,
            young.births_ahead - old.births_ahead as model_births
        from query_table(spans) as given
        inner join model as young on (young.model_sex, young.age) = (coalesce(sex, 'both'), coalesce(age_from, 0))
        inner join model as old on (old.model_sex, old.age) = (coalesce(sex, 'both'), coalesce(age_to + 1, 1000))
    """)


def _prepare_people(checker: Checker) -> None:
    """`counted` has the counts as given. `people` adds those of parents, and what each leads one to expect in a year.

    `mothers` are the births at a total fertility of 1, `deaths` those at the built-in mortality, and `babies` the
    children at each of the youngest ages.
    """
    checker.query(f"""
        create table kin as
        with recursive above as (
            select area, area as ancestor from areas anti join (select parent as area from areas) using (area)
            union all
            select above.area, parent from above inner join areas on ancestor = areas.area where parent is not null
        )
        from above;

        create table counted as
        {on_present_boundaries(levels("population", "area, year", "population"), "year", "year")};

        create table people as
        with
        labels as (select distinct sex, age_from, age_to from population where age is not null),
        rates as (
            select
                coalesce(sex, 'both') as model_sex,
                age_from,
                age_to,
                model_births / (age_to - age_from + 1) as birth_rate,
                coalesce(per(model_deaths, model_years), 0.5) as death_rate
            from with_model(labels)
        ),
        -- Shares, since one area may be broken down in several ways.
        shares as (
            select
                area,
                year,
                per(sum(population * birth_rate), sum(population)) as mothers,
                per(sum(population * death_rate), sum(population)) as deaths,
                if(
                    min(age_to) < 15,
                    per(sum(population) filter (where age_from < 5), sum(population))
                    / (max(age_to) filter (where age_from < 5) + 1),
                    null
                ) as babies,
                per(sum(population) filter (where sex = 'male'), sum(population) filter (where sex is not null)) as men
            from (select *, coalesce(sex, 'both') as model_sex from population)
            inner join rates using (model_sex, age_from, age_to)
            group by area, year
        ),
        own as (
            select
                area,
                year,
                total,
                total * coalesce(mothers, avg(mothers) over by_area) as mothers,
                total * coalesce(deaths, avg(deaths) over by_area) as deaths,
                total * coalesce(babies, avg(babies) over by_area) as babies,
                total * coalesce(men, avg(men) over by_area, 0) as men
            from counted
            left join shares using (area, year)
            window by_area as (partition by area)
        ),
        summed as (
            select
                ancestor as area,
                year,
                sum(total) as total,
                sum(total) * weighted_avg(per(mothers, total), total) as mothers,
                sum(total) * weighted_avg(per(deaths, total), total) as deaths,
                sum(total) * weighted_avg(per(babies, total), total) as babies,
                sum(men) as men
            from own
            inner join (select *, count(*) over (partition by ancestor) as members from kin) using (area)
            where ancestor != area and ancestor not in (select area from areas where is_reference = 'yes')
            group by ancestor, year
            having count(*) >= 0.95 * max(members)
        )
        from own
        union all
        (from summed anti join own using (area, year))
    """)
