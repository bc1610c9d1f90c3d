version: 2

models:
  - name: life_expectancy
    description: One row for each scenario, area, year, subgroup and sex.
  - name: total_fertility
    description: One row for each scenario, area, year and subgroup.
  - name: vital_rates
    description: One row for each scenario, projected area and step.
  - name: age_structure
    description: >
      Median age, sex ratio, dependency ratios and density. One row for each scenario, projected area and year.
