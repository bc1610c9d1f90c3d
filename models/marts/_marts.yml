version: 2

models:
  - name: fct_population
    description: >
      The projected population of lowest-level areas, from the launch on. One row for each scenario, area, year,
      additive subgroup, sex and age group, so any sum within one scenario and year is right.
    columns: &population
      - &scenario {name: scenario, data_type: varchar, description: The scenario.}
      - &area {name: area, data_type: varchar, description: The area's code.}
      - &year {name: year, data_type: integer, description: "The year, on the first day of the reference month."}
      - &subgroup {name: subgroup, data_type: varchar, description: "The subgroup, or all where the study has none."}
      - &sex {name: sex, data_type: varchar, description: male or female.}
      - {name: age_from, data_type: integer, description: The first age of the group.}
      - &age_to {name: age_to, data_type: integer, description: The last age of the group; null for the open age.}
      - {name: population, data_type: double, description: "Persons, unrounded."}
      - {name: population_rounded, data_type: bigint, description: "Whole persons, rounded so that all sums agree."}
  - name: fct_parent_population
    description: The published population of every parent, which is the sum of its lowest-level areas. Grain as population.
    columns: *population
  - name: fct_preliminary_population
    description: Each parent's own run, to which its children are controlled. It is not published. Grain as population.
    columns: *population

  - name: fct_components
    description: >
      The ledger of lowest-level areas. One row for each scenario, area, step, additive subgroup, sex and cohort.
      end_population = start_population + births - deaths + net_migrants + transfers + adjustment.
    columns: &components
      - *scenario
      - *area
      - {name: year, data_type: integer, description: The year in which the step starts.}
      - {name: year_to, data_type: integer, description: The year in which the step ends.}
      - *subgroup
      - *sex
      - {name: age_from, data_type: integer, description: The first age that the cohort has reached at the step's end.}
      - *age_to
      - {name: start_population, data_type: double, description: "The cohort at the start, one step younger."}
      - {name: births, data_type: double, description: Births during the step; only the youngest cohort has any.}
      - {name: deaths, data_type: double, description: The cohort's deaths during the step.}
      - {name: net_migrants, data_type: double, description: Arrivals less departures.}
      - {name: in_migrants, data_type: double, description: Arrivals; null where only net migration is projected.}
      - {name: out_migrants, data_type: double, description: Departures; null where only net migration is projected.}
      - {name: transfers, data_type: double, description: Gains from other subgroups less losses to them.}
      - name: adjustment
        data_type: double
        description: Persons added by a floor at zero or an assumed population, and the cohort's change in group quarters.
      - {name: end_population, data_type: double, description: The cohort at the end.}
  - name: fct_parent_components
    description: The published ledger of every parent, which is the sum of its lowest-level areas. Grain as components.
    columns: *components
  - name: fct_preliminary_components
    description: The ledger of each parent's own run. Grain as components.
    columns: *components

  - name: fct_indicators
    description: Summary measures for projected areas of every level. One row for each scenario, area, year and indicator.
    columns:
      - *scenario
      - *area
      - {name: year, data_type: integer, description: "The year; for a rate over a step, the year in which it starts."}
      - {name: indicator, data_type: varchar, description: The measure's name.}
      - {name: value, data_type: double, description: Its value.}
  - name: fct_findings
    description: Every borrowing, split, cap and floor, and every assumption not met. One row for each scenario, area and code.
    columns:
      - *scenario
      - {name: severity, data_type: varchar, description: "warning if it needs a look, else info."}
      - {name: code, data_type: varchar, description: The kind of finding.}
      - {name: area, data_type: varchar, description: The area's code; null for the whole study.}
      - {name: message, data_type: varchar, description: The finding in words.}
