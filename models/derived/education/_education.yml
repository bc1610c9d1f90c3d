version: 2

models:
  - name: observed_education
    description: >
      The dynamic model's time series. One row for each scenario, area, observed year, subgroup, sex, age group and level.
  - name: education_bands
    description: The age groups in which education was given. One row for each scenario, area and band.
  - name: education_transitions
    description: >
      The latest probability of completing a level, and its trend. One row for each scenario, area, subgroup, sex, age
      band reached and level above the lowest.
  - name: education_cohorts
    description: >
      Shares by the dynamic model. One row for each scenario, lowest-level area, year from the latest observation on,
      subgroup, sex, age group and level.
