version: 2

models:
  - name: share_ages
    description: The part of its age group that a piece holds. One row for each scenario, series and piece of an age group.
  - name: share_observations
    description: The detail given and the lender of the rest. One row for each scenario, series, area and observed year.
  - name: share_bases
    description: >
      Population and household population. One row for each scenario, area, published or observed year, subgroup, sex
      and age group.
  - name: share_records
    description: The rows of stg_shares, with heads of household kept out of childhood. One row for each row_id.
  - name: trait_bases
    description: Persons and households. One row for each scenario, unit, area, year, subgroup, sex and age group.
  - name: observed_shares
    description: >
      Traits and education as fitted to the rows given. One row for each scenario, series, area, observed year,
      subgroup, sex, piece of an age group and category.
  - name: projected_shares
    description: >
      Traits and static education. One row for each scenario, series, lowest-level area, year, subgroup, sex, age group
      and category.
