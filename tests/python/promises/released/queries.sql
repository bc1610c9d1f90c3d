-- What tables are there?
-- columns: table_name, comment
select table_name, comment from duckdb_tables() where schema_name = 'main' order by table_name;

-- Which areas grow fastest?
-- columns: name, percent_change
select name, round(100 * (arg_max(population, year) / arg_min(population, year) - 1), 1) as percent_change
from population_totals join areas using (area)
where scenario = 'baseline' and is_lowest
group by area, name
order by percent_change desc;

-- Areas down, years across
-- columns: area, name, 2020, 2025, 2030, 2035, 2040, 2045, 2050
pivot (
    select area, name, year, population_rounded
    from population_totals join areas using (area)
    where scenario = 'baseline'
) on year using sum(population_rounded)
order by area;

-- A pyramid for an area of any level
-- columns: age_group, males, females
select
    age_group,
    sum(population_rounded) filter (sex = 'male') as males,
    sum(population_rounded) filter (sex = 'female') as females
from population join area_ancestors using (area)
where scenario = 'baseline' and ancestor = '03' and year = 2050
group by age_group, age_from
order by age_from;

-- The share aged 65 and over
-- columns: year, percent
select year, 100 * sum(population) filter (age_from >= 65) / sum(population) as percent
from population
where scenario = 'baseline'
group by year
order by year;

-- Children of school age, year by year
-- columns: year, children
select year, sum(population_rounded) as children
from population_single_year
where scenario = 'baseline' and area = '03001' and age between 5 and 17
group by year
order by year;

-- Does growth come from births or from migration?
-- columns: name, natural_change, migration_and_other, total_change
select
    name,
    sum(births - deaths) as natural_change,
    sum(net_migrants + adjustment) as migration_and_other,
    sum(end_population - start_population) as total_change
from component_totals join areas using (area)
where scenario = 'baseline'
group by name, sort_order
order by sort_order;

-- When do deaths first outnumber births?
-- columns: area, name, step_from
select area, name, min(year) as step_from
from component_totals join areas using (area)
where scenario = 'baseline' and deaths > births
group by area, name
order by step_from, area;

-- Which ages does an area gain and lose?
-- columns: age_reached, net_migrants
select age_group as age_reached, sum(net_migrants) as net_migrants
from components
where scenario = 'baseline' and area = '03005' and year = 2020
group by age_group, age_from
order by age_from;

-- How far apart are the scenarios?
-- columns: scenario, compare_with, difference, percent_difference
select scenario, compare_with, difference, percent_difference
from scenario_differences
where area = '03' and year = 2050
order by difference;

-- The past, and the projection with its range
-- columns: year, population, lower, upper
select year, population, null as lower, null as upper
from population_history
where area = '03001' and year <= 2020
union all
select year, population, lower, upper
from population_totals join intervals using (scenario, area, year)
where scenario = 'baseline' and area = '03001' and probability = 0.8 and year > 2020
order by year;

-- What should be checked before publishing?
-- columns: place, message
select coalesce(name, 'The whole study') as place, message
from findings left join areas using (area)
where scenario = 'baseline' and severity = 'warning'
order by sort_order nulls first, message;
