version: 2

models:
  - name: area_sizes
    description: A rough launch population. One row for each scenario and area.
  - name: population_records
    description: One row for each scenario and each given count that it may use.
  - name: age_splits
    description: The lender of a finer pattern. One row for each scenario, area, year and age group that must be split.
  - name: population_by_age
    description: One row for each scenario, area, year, subgroup and sex as given, and age group.
  - name: population_by_group
    description: Areas' own counts. One row for each scenario, area, year, subgroup, sex and age group.
  - name: population_counts
    description: Own counts and parents' sums. One row for each scenario, area, year, subgroup, sex and age group.
  - name: group_quarters_records
    description: Declared residents. One row for each scenario, area, date, subgroup, sex and age group.
  - name: census
    description: >
      Published, corrected and household population. One row for each scenario, area, year, subgroup, sex and age
      group.
  - name: group_quarters_by_step
    description: One row for each scenario, area, published year, subgroup, sex and age group with residents.
  - name: population_pieces
    description: One row for each scenario, area, year, subgroup and sex as given, and piece of an age group.
  - name: undercount_rates
    description: One row for each scenario, area, census, subgroup, sex and age group that has a rate.
  - name: pools
    description: One row for each scenario, pooled local area, subgroup and sex.

  - name: group_quarters_cells
    description: One row for each scenario, count of a facility, subgroup, sex and age group.

  - name: corrected_counts
    description: One row for each scenario, area, year, subgroup, sex and age group.

  - name: standing_peaks
    description: The excess of one sex. One row for each scenario, area that has one, count, subgroup and age of 15-64.
