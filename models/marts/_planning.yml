version: 2

models:
  - name: fct_band_population
    description: >
      The people in each band of ages, for areas of every level. Bands may overlap, so do not add them up. One row for
      each scenario, area, year and band.
    columns:
      - &scenario {name: scenario, data_type: varchar, description: The scenario.}
      - &area {name: area, data_type: varchar, description: The area's code.}
      - &year {name: year, data_type: integer, description: The year.}
      - &band {name: band, data_type: varchar, description: The band's name.}
      - {name: population, data_type: double, description: "Persons, unrounded."}
  - name: dim_age_bands
    description: One row for each band and each span of ages in it.
    columns:
      - *band
      - {name: age_from, data_type: integer, description: The first age.}
      - {name: age_to, data_type: integer, description: The last age; null if there is none.}
      - {name: band_order, data_type: integer, description: "The order of the bands, youngest first."}
  - name: fct_scenario_assumptions
    description: The assumptions in force. One row for each scenario and each row of assumptions that applies to it.
    columns:
      - *scenario
      - *area
      - {name: year, data_type: integer, description: "The date, or the start of the span."}
      - {name: year_to, data_type: integer, description: The end of the span; null for a value at a date.}
      - {name: subgroup, data_type: varchar, description: "The subgroup, or all."}
      - {name: sex, data_type: varchar, description: "male, female or all."}
      - {name: age_from, data_type: integer, description: The first age; null for all ages.}
      - {name: age_to, data_type: integer, description: The last age; null if there is none.}
      - {name: to_subgroup, data_type: varchar, description: The subgroup that a transfer leads to.}
      - {name: measure, data_type: varchar, description: What is assumed.}
      - {name: value, data_type: double, description: The value as given.}
