version: 2

models:
  - name: stg_keys
    description: The labels of the keys on which all models join. One row for each kind of key and label.
  - name: stg_settings
    description: The value in force and where it came from. One row for each scenario and setting.
  - name: stg_scenarios
    description: The settings as typed columns. One row for each scenario.
  - name: stg_areas
    description: Each area and its place in the tree. One row for each area.
  - name: stg_area_ancestors
    description: One row for each area and each of its ancestors, itself included at distance 0.
  - name: stg_groups
    description: >
      One row for each subgroup and sex that a row may name, and each projected subgroup and sex that it covers.
  - name: stg_population
    description: One row for each given count, with its span of ages and its layer of detail.
  - name: stg_events
    description: Births, deaths and moves. One row for each event, area, period, subgroup, sex and span of ages.
  - name: stg_life_tables
    description: One row for each given life table and interval of ages.
  - name: stg_birth_shares
    description: One row for each scenario in which some babies join another subgroup than their mothers'.
  - name: stg_assumptions
    description: One row for each scenario and each assumption in force in it.
  - name: stg_group_quarters
    description: One row for each facility, count, subgroup, sex and span of ages.
  - name: stg_adjustments
    description: Census corrections. One row for each area, year, subgroup, sex and span of ages.
  - name: stg_subgroups
    description: One row for each projected subgroup.
  - name: stg_extra_groups
    description: One row for each combined or overlapping group and each projected subgroup in it.
  - name: stg_area_changes
    description: One row for each changed area and each area that takes a share of its earlier counts.
  - name: stg_shares
    description: >
      Households, traits and education. One row for each scenario, series, area, year, subgroup, sex, span of ages and
      category that the scenario may use.

  - name: stg_variants
    description: The scenario whose rows each one takes. One row for each scenario.
  - name: stg_given_assumptions
    description: Every assumption in force. One row for each scenario and row of assumptions.
  - name: stg_what_ifs
    description: Events, and future homes and jobs. One row for each scenario and such row of assumptions.
  - name: stg_age_bands
    description: The study's bands of ages, or the default ones. One row for each band and span of ages.
  - name: stg_capacities
    description: Homes and jobs at the launch. One row for each scenario, kind and area that has them.
  - name: stg_capacity_shares
    description: Rows for stg_shares. One for each scenario, series, area, sex and span of ages.
  - name: stg_totals
    description: Each count's total, and whether it has ages. One row for each area and year with rows of its own.
  - name: stg_latest_count
    description: One row, with the year.
  - name: stg_towns
    description: One row for each area that is projected in totals.
  - name: stg_cohort_areas
    description: One row for each area that is not a town.
  - name: stg_cohort_tree
    description: The rows of stg_area_ancestors for the areas that are not towns.
