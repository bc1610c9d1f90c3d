version: 2

models:
  - name: life_expectancy
    description: One row for each scenario, area, year, subgroup and sex.
  - name: total_fertility
    description: One row for each scenario, area, year and subgroup.
