version: 2

models:
  - name: overlap_counts
    description: One row for each scenario, projected area, count, overlapping group, additive subgroup, sex and span of ages.
  - name: overlap_members
    description: One row for each scenario, lowest-level area, overlapping group that is bounded there, and additive subgroup.
  - name: overlap_bounds
    description: One row for each scenario, lowest-level area, year, overlapping group that is bounded there, sex and age group.
