version: 2

models:
  - name: group_weights
    description: The launch population. One row for each scenario, projected area, group, subgroup in it and sex.
  - name: life_table_years
    description: Life tables on a radix of 1. One row for each scenario, area, year, subgroup, sex and age group.
  - name: life_expectancy
    description: One row for each scenario, area, year, subgroup and sex.
  - name: total_fertility
    description: One row for each scenario, area, year and subgroup.
  - name: vital_rates
    description: One row for each scenario, projected area, group and step.
  - name: age_structure
    description: >
      Median age, sex ratio, dependency ratios and density. One row for each scenario, projected area, group and year.
  - name: group_indicators
    description: One row for each scenario, projected area, year, group and indicator.
  - name: land_areas
    description: One row for each area.
