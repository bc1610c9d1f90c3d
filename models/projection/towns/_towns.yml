version: 2

models:
  - name: town_counts
    description: One row for each town and counted year.
  - name: town_pasts
    description: One row for each launch, date of a trend and town that was counted then.
  - name: trend_weights
    description: One row for each scenario.
  - name: town_targets
    description: One row for each scenario, town with an assumed population, and step on the way to it.
  - name: ceilings
    description: One row for each scenario, area with a ceiling, and step.
  - name: host_cells
    description: One row for each scenario, host, year, subgroup, sex and age group.
  - name: town_trends
    description: One row for each scenario and town.
  - name: town_inputs
    description: One row for each scenario, town and published year.
  - name: town_step
    description: The totals before the what-ifs of hosted towns, at the grain of town_inputs.
  - name: town_patterns
    description: One row for each scenario, town with ages of its own, subgroup, sex and age group.
  - name: town_seeds
    description: At the grain of town_cells, for the hosts in which a town has ages of its own.
  - name: raked_towns
    description: One row for each additive cell of town_seeds.
  - name: town_cells
    description: One row for each scenario, lowest-level town with a host, year, subgroup, sex and age group.
    config: {tags: [needs_towns], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: subgroup, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: age_until, data_type: integer}
      - {name: population, data_type: double}
  - name: town_ledger
    description: One row for each scenario, lowest-level town with a host, step, subgroup, sex and age reached.
    config: {tags: [needs_towns], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: year_to, data_type: integer}
      - {name: subgroup, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: age_until, data_type: integer}
      - {name: start_population, data_type: double}
      - {name: births, data_type: double}
      - {name: deaths, data_type: double}
      - {name: net_migrants, data_type: double}
      - {name: in_migrants, data_type: double}
      - {name: out_migrants, data_type: double}
      - {name: transfers, data_type: double}
      - {name: adjustment, data_type: double}
      - {name: end_population, data_type: double}
  - name: ageless_totals
    description: One row for each scenario, area in a tree with no ages, and year.
    config: {tags: [needs_towns], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: population, data_type: double}
      - {name: population_rounded, data_type: bigint}
