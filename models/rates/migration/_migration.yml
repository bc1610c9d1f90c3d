version: 2

models:
  - name: period_migration
    description: One row for each series (scenario, area, period, subgroup and sex) and age at the period's end.
  - name: adjacent_cohorts
    description: One plus the net migration rate over a step. One row for each series and age group reached.
  - name: base_migration
    description: One row for each scenario, area, subgroup, sex and age reached.
  - name: past_migrants
    description: One row for each scenario, area, span of past years, subgroup and sex.
  - name: shared_targets
    description: One row for each scenario, projected area, step, subgroup and sex.
  - name: migrant_targets
    description: >
      The targets that the rates are fitted to. One row for each scenario, projected area, step, subgroup and sex.
