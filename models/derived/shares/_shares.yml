version: 2

models:
  - name: share_bases
    description: >
      Population and household population. One row for each scenario, area, published or observed year, subgroup, sex
      and age group.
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
  - name: projected_series
    description: What each projected share rests on. One row for each scenario, series, area, category and source.
