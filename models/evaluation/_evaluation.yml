version: 2

models:
  - name: observed_population
    description: One row for each lowest-level area, later count and five-year group; a null age is the total.
  - name: area_classes
    description: One row for each scenario and area with a launch count.
  - name: scored_years
    description: One row for each scenario and projected year that was later counted.
    config: {tags: [needs_later_counts], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: forecast, data_type: varchar}
      - {name: is_backtest, data_type: boolean}
      - {name: launch_year, data_type: integer}
      - {name: year, data_type: integer}
      - {name: baseline_scenario, data_type: varchar}
      - {name: open_age, data_type: integer}
  - name: baseline_counts
    description: One row for each launch, lowest-level area, sex and five-year group.
  - name: hamilton_perry
    description: One row for each launch, lowest-level area, period, sex and five-year group.
  - name: baseline_forecasts
    description: One row for each baseline, launch, counted year, lowest-level area and five-year group.
  - name: forecasts
    description: One row for each scenario, launch, counted year, lowest-level area and five-year group.
  - name: forecast_errors
    description: >
      One row for each scenario or baseline, launch, counted year, area and five-year group; a null age is the total.
  - name: own_calibration
    description: One row for each method, kind of evidence, horizon, size class and growth class.
    config: {tags: [needs_later_counts], contract: {enforced: true}}
    columns:
      - {name: method, data_type: varchar}
      - {name: has_recent_migration, data_type: boolean}
      - {name: horizon, data_type: integer}
      - {name: size_class, data_type: varchar}
      - {name: growth_class, data_type: varchar}
      - {name: width_80, data_type: double}
      - {name: width_95, data_type: double}
  - name: interval_widths
    description: One row for each scenario, area and projected year.
  - name: interval_bases
    description: One row for each scenario and projected area.
