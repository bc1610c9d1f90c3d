version: 2

models:
  - name: fertility_observations
    description: One row for each scenario, area, window, subgroup and mother's age group.
  - name: census_fertility
    description: One row for each scenario, area, census, subgroup and mother's age group.
  - name: fertility_trends
    description: One row for each scenario, area, subgroup and mother's age group.
  - name: projected_fertility
    description: Fertility and its source. One row for each scenario, area, subgroup, mother's age group and date.
  - name: local_fertility
    description: One row for each scenario, local area, subgroup and step.
