version: 2

models:
  - name: observed_headship
    description: >
      Headship rates as fitted to the rows given. One row for each scenario, area, observed year, subgroup, sex, piece
      of an age group and type.
  - name: projected_households
    description: One row for each scenario, area, published or observed year, type, and head's subgroup, sex and age group.
  - name: tilted_sizes
    description: Households by size. One row for each scenario, lowest-level area, year, type and size.
