version: 2

models:
  - name: life_table_intervals
    description: Person-years. One row for each given life table and interval of ages.
  - name: life_table_ages
    description: Person-years. One row for each life table and single age.
  - name: life_table_ratios
    description: Survival over a step. One row for each scenario, life table and age reached.
  - name: usable_life_tables
    description: One row for each scenario, life table, and subgroup and sex that it stands for.
