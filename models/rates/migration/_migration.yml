version: 2

models:
  - name: period_migration
    description: One row for each series (scenario, area, period, subgroup and sex) and age at the period's end.
  - name: adjacent_cohorts
    description: One plus the net migration rate over a step. One row for each series and age group reached.
  - name: residual_rates
    description: One row for each scenario, area, subgroup, sex and age reached.
  - name: past_migrants
    description: One row for each scenario, area, span of past years, subgroup and sex.
  - name: shared_targets
    description: One row for each scenario, projected area, step, subgroup and sex.
  - name: migrant_targets
    description: >
      The targets that the rates are fitted to. One row for each scenario, projected area, step, subgroup and sex.
  - name: flow_exposure
    description: One row for each scenario, area whose flows are needed, subgroup, sex and age reached.
  - name: residual_flows
    description: One row for each scenario that holds counts, area, subgroup, sex and age reached.
  - name: recorded_flows
    description: One row for each scenario, area, recorded flow, subgroup, sex and age reached.
  - name: trimmed_averages
    description: One row for each scenario that trims peaks, area and flow.
  - name: base_flows
    description: One row for each scenario, area whose flows are needed, subgroup, sex and age reached.
  - name: base_migration
    description: One row for each scenario, area with measured or borrowed migration, subgroup, sex and age reached.

  - name: reconciled_flows
    description: One row for each scenario, area with flows, subgroup, sex and age reached.
  - name: extra_targets
    description: One row for each scenario, parent, step, subgroup and sex.
    config: {tags: [needs_given_migrants], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: subgroup, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: extra, data_type: double}
