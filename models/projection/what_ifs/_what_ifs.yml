version: 2

models:
  - name: what_if_places
    description: One row for each scenario, lowest-level area within reach of a what-if, step, subgroup, sex and age reached.
  - name: mover_ages
    description: One row for each scenario and published age group.
  - name: event_persons
    description: One row for each scenario, event and year of it that lies in the projection.
  - name: event_migrants
    description: One row for each cohort of what_if_places, measure and time of the move.
  - name: capacity_targets
    description: One row for each scenario, area that homes or jobs lead, and step.
  - name: what_if_leads
    description: The homes or jobs that one more person needs. One row for each cohort that is led.
  - name: what_if_inputs
    description: At the grain of what_if_places.
  - name: what_if_step
    description: The ledger of the people added, at the grain of what_if_places.
  - name: what_if_migrants
    description: One row for each scenario, area of any level, step and measure.
  - name: what_if_ledger
    description: The rows of what_if_step that add or take anyone.
    config: {tags: [needs_what_ifs], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: year_to, data_type: integer}
      - {name: subgroup, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: start_population, data_type: double}
      - {name: births, data_type: double}
      - {name: deaths, data_type: double}
      - {name: net_migrants, data_type: double}
      - {name: adjustment, data_type: double}
      - {name: end_population, data_type: double}
  - name: absorbed_households
    description: The households that residents form or give up to meet the homes. One row for each scenario, led area and year.
    config: {tags: [needs_what_ifs], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: households, data_type: double}
