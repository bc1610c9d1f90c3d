version: 2

seeds:
  - name: setting_definitions
    description: >
      Every setting, with its type, its limits and its default. A value outside the usual range brings a warning that
      asks about the likely slip. One row for each setting.
    config:
      column_types: {
        choices: varchar, minimum: double, maximum: double, default_value: varchar, usual_minimum: double,
        usual_maximum: double
      }
  - name: method_settings
    description: The settings in which each method departs from the defaults. One row for each method and setting.
    config:
      column_types: {value: varchar}
  - name: variant_changes
    description: What each variant adds to a scenario's settings. One row for each variant and setting.
  - name: model_schedules
    description: >
      Mortality, fertility and migration by sex and single age, for areas that have no rates and no ancestor to borrow
      from. They are parametric curves typical of a rich country, not the figures of any place.
    config:
      column_types: {age: integer, person_years: double, fertility_rate: double, migration_rate: double, mortality_change: double}
  - name: group_quarters_ages
    description: >
      Residents of group quarters for each 1,000 people, rounded from the Census Bureau's "Characteristics of the Group
      Quarters Population by Group Quarters Type (5 Types)", 2023. One row for each kind and span of ages.
    config:
      column_types: {age_from: integer, age_until: integer, rate: double}
  - name: model_shares
    description: >
      Heads of household (homes) and the labour force (jobs) as shares of each age, for studies that have none. They are
      rounded from the Census Bureau's "Households and Families: 2010" and the Bureau of Labor Statistics' "Labor Force
      Statistics from the Current Population Survey" for 2019; the splits at 20 and 75 are fitted. One row for each kind,
      sex and span of ages.
    config:
      column_types: {sex: varchar, age: varchar, share: double}
  - name: finding_codes
    description: Each kind of finding, with its severity and its message, in which {} stands for the detail.
  - name: karup_king_coefficients
    description: The weight of each of three neighbouring groups in each fifth of a group, for the three panels.
    config:
      column_types: {fifth: integer, neighbour: integer, coefficient: double}
  - name: simulation_errors
    description: >
      The sizes of the errors that are drawn, from backtests of US counties; docs/ranges.md says what each is. One row for
      each parameter. `python benchmarks/range_coverage.py --refit` writes it.
    config:
      column_types: {value: double}
  - name: interval_calibration
    description: >
      Half-widths of the 80% and 95% intervals, as logarithms, from backtests of US counties. One row for each method,
      kind of evidence, horizon, size and growth. `python benchmarks/accuracy.py --refit` writes it.
    config:
      column_types: {
        method: varchar, has_recent_migration: boolean, horizon: integer, size_class: varchar, growth_class: varchar,
        width_80: double, width_95: double
      }
