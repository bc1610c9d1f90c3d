version: 2

models:
  - name: fct_population_totals
    description: >
      Totals of projected areas of every level, so filter on a level before adding up. One row for each scenario, area
      and year.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: area, data_type: varchar, description: The area's code.}
      - {name: year, data_type: integer, description: The year.}
      - {name: population, data_type: double, description: "Persons, unrounded."}
      - {name: population_rounded, data_type: bigint, description: Whole persons.}
  - name: fct_component_totals
    description: >
      The ledger of projected areas of every level, all cohorts together. One row for each scenario, area and step.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: area, data_type: varchar, description: The area's code.}
      - {name: year, data_type: integer, description: The year in which the step starts.}
      - {name: year_to, data_type: integer, description: The year in which it ends.}
      - {name: start_population, data_type: double, description: Persons at the start.}
      - {name: births, data_type: double, description: Births.}
      - {name: deaths, data_type: double, description: Deaths.}
      - {name: net_migrants, data_type: double, description: Arrivals less departures.}
      - name: in_migrants
        data_type: double
        description: "Arrivals, if all are known. A parent's include moves between the areas within it."
      - {name: out_migrants, data_type: double, description: "Departures, likewise."}
      - {name: transfers, data_type: double, description: "Moves between subgroups, which cancel."}
      - name: adjustment
        data_type: double
        description: "Persons added by floors, assumed populations, group quarters and undercount."
      - {name: end_population, data_type: double, description: Persons at the end.}
  - name: fct_population_history
    description: >
      Every total that the study counts, before and after the launch, on present boundaries. One row for each area and
      year.
    columns:
      - {name: area, data_type: varchar, description: The area's code.}
      - {name: year, data_type: integer, description: The year.}
      - {name: population, data_type: double, description: Persons counted.}
  - name: fct_scenario_differences
    description: >
      Each scenario's totals against those of the one it is compared with. One row for each scenario, area of any
      level and common year.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: compare_with, data_type: varchar, description: The scenario that it is compared with.}
      - {name: area, data_type: varchar, description: The area's code.}
      - {name: year, data_type: integer, description: The year.}
      - {name: population, data_type: double, description: Persons in this scenario.}
      - {name: compared_population, data_type: double, description: Persons in the other.}
      - {name: difference, data_type: double, description: This less the other.}
      - {name: percent_difference, data_type: double, description: The difference for each 100 of the other.}
  - name: fct_population_wide
    description: >
      The table population with all its labels, for tools that read one table. Filter on one scenario and year before
      adding up.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: method, data_type: varchar, description: Its method.}
      - {name: area, data_type: varchar, description: The lowest-level area's code.}
      - {name: area_name, data_type: varchar, description: Its name.}
      - {name: level, data_type: varchar, description: Its level.}
      - {name: parent, data_type: varchar, description: Its parent's code.}
      - {name: parent_name, data_type: varchar, description: Its parent's name.}
      - {name: top_area, data_type: varchar, description: The code of the highest projected area above it.}
      - {name: top_area_name, data_type: varchar, description: That area's name.}
      - {name: year, data_type: integer, description: The year.}
      - {name: date, data_type: date, description: The day of the year on which people are counted.}
      - {name: subgroup, data_type: varchar, description: The subgroup's code.}
      - {name: subgroup_name, data_type: varchar, description: Its name.}
      - {name: sex, data_type: varchar, description: male or female.}
      - {name: age_group, data_type: varchar, description: The age group's label.}
      - {name: age_from, data_type: integer, description: "Its first age, to sort by."}
      - {name: age_to, data_type: integer, description: Its last age; null for the open age.}
      - {name: broad_age_group, data_type: varchar, description: "0-14, 15-64 or 65+."}
      - {name: population, data_type: double, description: "Persons, unrounded."}
      - {name: population_rounded, data_type: bigint, description: Whole persons.}
      - {name: display_name, data_type: varchar, description: "The area's name and its parent's, which no other area has."}
      - {name: age_label, data_type: varchar, description: "The age group as text that sorts, such as 05-09."}
      - {name: signed_population, data_type: double, description: "Persons, negative for males, to draw a pyramid."}
