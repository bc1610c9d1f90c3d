version: 2

models:
  - name: trend_errors
    description: The error as over ten years. One row for each scenario with simulations, area and earlier date.
  - name: learned_scales
    description: One row for each scenario with simulations whose towns, or other areas, have enough of a past.
  - name: simulated_areas
    description: One row for each scenario with simulations, and each town and lowest-level area of the cohorts.
  - name: error_sizes
    description: One row for each row of simulated_areas and source of its errors.
  - name: simulation_series
    description: One row for each scenario with simulations and lowest-level area.
  - name: simulation_shocks
    description: One row for each series and source of its errors.
  - name: simulation_sums
    description: One row for each series and each of its ancestors, itself included.
  - name: simulation_cohorts
    description: One row for each series, step and age reached; one age for an area without ages.
  - name: simulation_bands
    description: One row for each series, step and band.
  - name: drawn_departures
    description: One row for each place, projected year, measure and statistic.
  - name: shared_draws
    description: >
      Each draw's departure in the areas that span the parts of a build. At the grain of drawn_ranges, where the statistic 0 is
      the projected growth.
    config: {tags: [needs_simulations, needs_parts, adds_up], contract: {enforced: true}}
    columns: &departures
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: measure, data_type: varchar}
      - {name: band, data_type: varchar}
      - {name: statistic, data_type: integer}
      - {name: value, data_type: double}
  - name: drawn_ranges
    description: >
      A draw's departure from the projection. One row for each scenario, area, projected year, measure, band and statistic:
      -80 and -95 are the lower ends of those ranges, -180 and -195 their upper ends, 0 is the chance of growth, and from 1
      on the draws that are kept.
    config: {tags: [needs_simulations], contract: {enforced: true}}
    columns: *departures
  - name: drawn_calibrations
    description: How many of the study's areas scaled an area's own errors. One row for each row of simulated_areas.
    config: {tags: [needs_simulations], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: areas_tried, data_type: integer}
