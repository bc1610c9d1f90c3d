version: 2

models:
  - name: group_members
    description: What each subgroup, each combined group and all are made of. One row for each such group and subgroup in it.
  - name: group_weights
    description: The launch population. One row for each scenario, projected area, group, subgroup in it and sex.
  - name: birthday_shares
    description: >
      The share of a cohort's deaths in a step that come before it reaches its age group. One row for each scenario, area,
      subgroup, sex and age group.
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
