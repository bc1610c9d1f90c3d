version: 2

models:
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
  - name: capacity_needs
    description: One row for each scenario, area of any level, and year.
    config: {tags: [needs_shares], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: households, data_type: double}
      - {name: homes_needed, data_type: double}
      - {name: labour_force, data_type: double}
      - {name: jobs_supported, data_type: double}
  - name: households_by_age
    description: One row for each scenario with simulations, lowest-level area, year and head's age group.
    config: {tags: [needs_shares, needs_simulations], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: age_from, data_type: integer}
      - {name: households, data_type: double}
