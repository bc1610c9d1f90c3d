version: 2

models:
  - name: observed_survival
    description: One row for each scenario, area, subgroup, sex and age reached.
  - name: model_table_assignments
    description: >
      The model life table that an area helps to make, and the one it takes. One row for each scenario, local area and
      subgroup.
  - name: base_survival
    description: One row for each scenario, area, subgroup, sex and age reached.
  - name: life_table_paths
    description: One row for each scenario, area with projected life tables, subgroup, sex, age reached and date.
  - name: survival_history
    description: >
      The yearly change of log mortality. One row for each scenario, area with a history, subgroup, sex and age
      reached.
  - name: projected_survival
    description: Survival and its source. One row for each scenario, area, subgroup, sex, age reached and date.
