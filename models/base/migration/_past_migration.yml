version: 2

models:
  - name: household_migrants
    description: One row for each scenario, area and slice of time with recorded net migrants.

  - name: cohort_residuals
    description: One row for each scenario, area, period, subgroup, sex and age reached.

  - name: migration_accounts
    description: One row for each scenario, area and period between counts.

  - name: migrant_slices
    description: One row for each scenario, area and slice of time, or period between counts where it has no records.

  - name: migrant_totals
    description: One row for each scenario, area and window with recorded net migrants.

  - name: usual_residuals
    description: One row for each scenario, area, period, subgroup, sex and age reached.
  - name: migration_streams
    description: One row for each area with records of migration in it or within it.
