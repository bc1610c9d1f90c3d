version: 2

models:
  - name: share_ages
    description: The part of its age group that a piece holds. One row for each scenario, series and piece of an age group.
  - name: share_observations
    description: The detail given and the lender of the rest. One row for each scenario, series, area and observed year.
  - name: share_records
    description: The rows of stg_shares, with heads of household kept out of childhood. One row for each row_id.
  - name: observed_headship
    description: >
      Headship rates as fitted to the rows given. One row for each scenario, area, observed year, subgroup, sex, piece
      of an age group and type.
  - name: own_bases
    description: share_bases before the what-ifs, at its grain.
  - name: headship_rates
    description: One row for each scenario, area, published or observed year, type, subgroup, sex and age group.
  - name: household_rules
    description: One row for each scenario and lowest-level area with headship rates.
  - name: participation_rates
    description: The share in the labour force. One row for each scenario, lowest-level area, year, subgroup, sex and age group.
  - name: capacity_users
    description: >
      The households or workers for each added person, and those of the method's own run. One row for each scenario,
      kind, lowest-level area, year, subgroup, sex and age group.
    config: {tags: [needs_shares], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: kind, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: subgroup, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: headship, data_type: double}
      - {name: size_response, data_type: double}
      - {name: people, data_type: double}
      - {name: rate, data_type: double}
      - {name: users, data_type: double}
  - name: capacity_ratios
    description: Homes for each household, or jobs for each worker. One row for each scenario, kind, lowest-level area and year.
    config: {tags: [needs_capacities], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: kind, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: ratio, data_type: double}
