version: 2

models:
  - name: launch_cells
    description: One row for each scenario, projected area, subgroup, sex and age group.
  - name: assumed_cells
    description: One row for each cohort and step, measure assumed for it, and whether that names ages.
  - name: step_survival
    description: One row for each scenario, projected area, step, subgroup, sex and age reached.
  - name: step_fertility
    description: One row for each scenario, projected area, step, subgroup and mother's age reached.
  - name: step_assumed_rates
    description: One row for each cohort and step, measure assumed for it, and receiving subgroup.
  - name: step_assumed_migrants
    description: One row for each cohort and step with an assumed count of migrants.
  - name: step_rules
    description: One row for each scenario, projected area, step, subgroup and sex.
  - name: step_reference
    description: One row for each cohort and step of the areas that have an in-migration rate.
  - name: step_group_changes
    description: One row for each cohort and step, measure and receiving subgroup.
  - name: step_controls
    description: One row for each scenario, projected area and step.
  - name: step_targets
    description: One row for each scenario, projected area, step, subgroup and sex.
  - name: step_inputs
    description: One row for each scenario, projected area, step, subgroup, sex and age reached.
  - name: past_transfers
    description: >
      One row for each scenario, projected area, subgroup, sex and age reached with transfers in the first step.
  - name: step_fertility_rates
    description: One row for each scenario, projected area, step, subgroup and mother's age group.
