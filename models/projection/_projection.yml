version: 2

models:
  - name: cohort_step
    description: >
      The household population's ledger, with migrants before the fit and before the control, at the grain of
      step_inputs.
  - name: ledger
    description: The whole population's ledger, at the grain of step_inputs.
  - name: summed_ledger
    description: One row for each scenario, parent, step, subgroup, sex and age reached.
  - name: unrounded_population
    description: At the grain of projected_population.
  - name: projected_population
    description: One row for each scenario, projected area, year, subgroup, sex and age group.
  - name: summed_population
    description: One row for each scenario, parent, year, subgroup, sex and age group.
