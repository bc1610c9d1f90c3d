version: 2

models:
  - name: history_counts
    description: One row for each scenario, area, date used, subgroup, sex and age group.
  - name: history_periods
    description: One row for each scenario, area and past period.
  - name: fertility_periods
    description: One row for each scenario, area and window of births.
  - name: migration_spans
    description: One row for each scenario, step and purpose (the average, or the sharing).
  - name: mortality_dates
    description: The date of base survival. One row for each scenario.
  - name: standard_life_tables
    description: One row for each scenario, area, period, subgroup and sex.
  - name: history_moves
    description: >
      A move is one step of one cohort. One row for each scenario, area, period, move, subgroup, sex and age reached.
  - name: deaths_by_move
    description: Recorded and standard deaths, at the grain of history_moves.
  - name: mortality_patterns
    description: A factor on the standard life table. One row for each scenario, area, subgroup, sex and age reached.
  - name: history_deaths
    description: Deaths fitted to all that is recorded, at the grain of history_moves.
  - name: mortality_levels
    description: A factor on borrowed mortality. One row for each scenario, area, subgroup and sex.
  - name: history_births
    description: One row for each scenario, area, period, move, subgroup and baby's sex.
  - name: history_cohorts
    description: >
      Ten-year survival and residual net migrants, or those of whatever period the counts span. One row
      for each scenario, area, period, subgroup, sex and age at the period's end.
  - name: flow_windows
    description: One row for each scenario with migration and each window of its flows.

  - name: odd_counts
    description: One row for each scenario, area and count whose young adults are out of line.

  - name: pandemic_deaths
    description: One row for each scenario, area and past period with deaths of the pandemic.

  - name: implied_deaths
    description: One row for each scenario, top area, period without deaths, subgroup, sex and age from 70.

  - name: implied_mortality
    description: One row for each scenario, top area without deaths or a life table, subgroup, sex and age reached.
