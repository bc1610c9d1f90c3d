version: 2

models:
  - name: single_year_scenarios
    description: One row for each scenario with five-year steps that asks for single years.
  - name: launch_single_ages
    description: One row for each scenario, area, subgroup, sex and single age.
  - name: single_year_series
    description: One row for each scenario, subgroup and sex of each lowest-level area and each leader.
  - name: series_groups
    description: One row for each series, step year and five-year group.
  - name: residual_launch
    description: One row for each residual series and single age.
  - name: residual_years
    description: One row for each residual series, calendar year and single age.
  - name: calendar_year_groups
    description: One row for each Karup-King series, calendar year and five-year group.
  - name: college_shares
    description: One row for each Karup-King series whose census splits ages 15-24, and each of those ages.
  - name: karup_king
    description: One row for each Karup-King series, calendar year and single age.
  - name: raking_tables
    description: One row for each Karup-King series that has a leader, calendar year and single age.
  - name: raked_step_years
    description: One row for each Karup-King series that has a leader, step year and single age.
  - name: preliminary_single_years
    description: One row for each series of a lowest-level area, calendar year and single age.
  - name: single_year_assumptions
    description: One row for each scenario and population assumed for a year between steps.
  - name: assumed_single_years
    description: One row for each such assumption, and each series and single age that it covers.
  - name: single_year_anchors
    description: One row for each series of a lowest-level area whose yearly totals are fitted.
  - name: annual_totals
    description: One row for each anchor (a scenario and an area, less the anchors within it) and calendar year.
  - name: fitted_annual_totals
    description: One row for each anchor and calendar year.
  - name: fitted_single_years
    description: One row for each series of a lowest-level area, calendar year asked for and single age.
  - name: overlap_single_years
    description: One row for each series of a bounded overlapping group, calendar year and single age.
  - name: single_year_population
    description: One row for each scenario, lowest-level area, calendar year, subgroup, sex and single age.
  - name: single_age_totals
    description: The single ages of step years, for everyone together. One row for each scenario, lowest-level area, year and age.
    config: {tags: [needs_single_years], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
  - name: own_single_years
    description: fitted_single_years without the what-ifs, at its grain.
  - name: added_single_years
    description: What the what-ifs add. One row for each series, year and age that they reach.
    config: {tags: [needs_single_years, needs_what_ifs], contract: {enforced: true}}
    columns:
      - {name: series, data_type: bigint}
      - {name: year, data_type: integer}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
  - name: unrounded_single_years
    description: fitted_single_years, with the overlapping groups within their bounds.
  - name: single_year_fractions
    description: As rounding_fractions, for the years between steps.
  - name: carried_single_year_fractions
    description: As carried_fractions, for the years between steps.
    config: {tags: [needs_parts, needs_single_years, carried], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: top_area, data_type: varchar}
      - {name: overlapping_group, data_type: varchar}
      - {name: fraction, data_type: bigint}
