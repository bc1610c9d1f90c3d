version: 2

models:
  - name: rate_dates
    description: One row for each scenario and date at which rates are worked out.
  - name: assumed_rates
    description: One row for each scenario, area, date, measure, subgroup, sex, age group and receiving subgroup.
  - name: assumed_counts
    description: One row for each scenario, area, step, measure, and subgroup, sex and span of ages as given.
  - name: later_events
    description: >
      Events recorded since the launch. One row for each scenario that uses them, lowest-level area, step and event.

  - name: population_paths
    description: One row for each scenario, series of assumed populations and step that ends on the way to one.
