version: 2

models:
  - name: observed_headship
    description: >
      Headship rates as fitted to the rows given. One row for each scenario, area, observed year, subgroup, sex, piece
      of an age group and type.
  - name: projected_households
    description: One row for each scenario, area, published or observed year, type, and head's subgroup, sex and age group.
  - name: size_classes
    description: The latest sizes given. One row for each scenario, area, type or all types, and size.
  - name: one_person_types
    description: The types whose households have one member. One row for each scenario, area and such type.
  - name: size_patterns
    description: The sizes before tilting. One row for each scenario, lowest-level area, type and size.
  - name: tilted_sizes
    description: Households by size. One row for each scenario, lowest-level area, year, type and size.
