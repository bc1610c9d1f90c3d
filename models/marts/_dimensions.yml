version: 2

models:
  - name: dim_areas
    description: >
      One row for each area, reference areas included.
    columns:
      - {name: area, data_type: varchar, description: The area's code.}
      - {name: name, data_type: varchar, description: "Its name, or else its code."}
      - {name: level, data_type: varchar, description: The study's word for its level.}
      - {name: parent, data_type: varchar, description: Its parent's code.}
      - {name: parent_name, data_type: varchar, description: Its parent's name.}
      - {name: depth, data_type: integer, description: How many ancestors it has.}
      - {name: is_lowest, data_type: boolean, description: True if it is projected and has no children.}
      - {name: is_reference, data_type: boolean, description: True if it only lends rates.}
      - {name: land_area, data_type: double, description: Its land area as given.}
      - {name: sort_order, data_type: integer, description: "Its place in the tree, parents before children."}
  - name: dim_area_ancestors
    description: >
      One row for each area and each of its ancestors, itself included. Join on area and group by ancestor to roll up
      to any level.
    columns:
      - {name: area, data_type: varchar, description: The area's code.}
      - {name: ancestor, data_type: varchar, description: The ancestor's code.}
      - {name: ancestor_name, data_type: varchar, description: The ancestor's name.}
      - {name: ancestor_level, data_type: varchar, description: The ancestor's level.}
      - name: ancestor_is_reference
        data_type: boolean
        description: "True for a reference area, of which the study may hold only a part."
      - {name: distance, data_type: integer, description: Levels between them; 0 for the area itself.}
  - name: dim_ages
    description: >
      One row for each age group that any scenario uses.
    columns:
      - {name: age_group, data_type: varchar, description: "The label, such as 7, 5-9 or 85+."}
      - {name: age_from, data_type: integer, description: The first age.}
      - {name: age_to, data_type: integer, description: The last age; null for the open age.}
      - {name: broad_age_group, data_type: varchar, description: "0-14, 15-64 or 65+, by the first age."}
      - {name: sort_order, data_type: integer, description: The order of the labels.}
  - name: dim_subgroups
    description: >
      One row for each subgroup.
    columns:
      - {name: subgroup, data_type: varchar, description: The subgroup's code; all where the study has none.}
      - {name: name, data_type: varchar, description: "Its name, or else its code."}
      - {name: part_of, data_type: varchar, description: The combined group that it belongs to.}
      - name: kind
        data_type: varchar
        description: "additive, combined or overlapping. Only additive groups are in population."
  - name: dim_scenarios
    description: >
      One row for each scenario. The table run has all its settings.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: method, data_type: varchar, description: Its method.}
      - {name: launch_year, data_type: integer, description: Its first year.}
      - {name: horizon_year, data_type: integer, description: Its last year.}
      - {name: step_years, data_type: integer, description: The length of its steps.}
      - {name: reference_month, data_type: integer, description: The month on whose first day people are counted.}
      - {name: data_until, data_type: date, description: The date up to which it uses events.}
      - {name: migration, data_type: varchar, description: Its kind of migration.}
      - {name: is_backtest, data_type: boolean, description: True if it only tests a method against the past.}
      - {name: compare_with, data_type: varchar, description: The scenario that scenario_differences compares it with.}
  - name: fct_run
    description: >
      What made these results. One row for each version, input file, and scenario and setting.
    columns:
      - {name: kind, data_type: varchar, description: "version, time, input or setting."}
      - {name: name, data_type: varchar, description: "The program, file or setting."}
      - {name: scenario, data_type: varchar, description: "The scenario, for a setting."}
      - name: value
        data_type: varchar
        description: "The version, time in UTC, file's SHA-256 or setting's value; null for an automatic value."
      - name: source
        data_type: varchar
        description: "For a setting: scenario, study, method or default. Otherwise build."
