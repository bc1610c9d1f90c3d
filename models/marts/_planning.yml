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
  - name: fct_homes_and_jobs
    description: >
      The homes that the population needs and the labour force that it supplies, for areas of every level. What the study
      gives no basis for is null. One row for each scenario, area and year.
    config: {tags: [needs_shares]}
    columns:
      - *scenario
      - *area
      - *year
      - {name: households, data_type: double, description: Households.}
      - {name: homes_needed, data_type: double, description: "Homes for those households, the vacant ones included."}
      - {name: labour_force, data_type: double, description: Residents who work or look for work.}
      - {name: jobs_supported, data_type: double, description: "The jobs in the area that go with that labour force."}
  - name: fct_added_migrants
    description: >
      The net migrants that each what-if added, for areas of every level. One row for each scenario, area, step and measure.
    config: {tags: [needs_what_ifs]}
    columns:
      - *scenario
      - *area
      - &start {name: year, data_type: integer, description: The year in which the step starts.}
      - &end {name: year_to, data_type: integer, description: The year in which it ends.}
      - name: measure
        data_type: varchar
        description: "The assumption, migration_change, or room where the area made room under a parent's assumed migrants."
      - {name: migrants, data_type: double, description: Arrivals less departures.}
  - name: fct_added_components
    description: >
      The part of components that is due to the what-ifs, which may be negative. At the grain of components, for the
      cohorts that they reach.
    config: {tags: [needs_what_ifs]}
    columns:
      - *scenario
      - *area
      - *start
      - *end
      - {name: subgroup, data_type: varchar, description: "The subgroup, or all where the study has none."}
      - {name: sex, data_type: varchar, description: male or female.}
      - {name: age_from, data_type: integer, description: The first age that the cohort has reached at the step's end.}
      - {name: start_population, data_type: double, description: "Those added in earlier steps, and their children."}
      - {name: births, data_type: double, description: Their births.}
      - {name: deaths, data_type: double, description: Their deaths.}
      - {name: net_migrants, data_type: double, description: Those added in this step.}
      - {name: adjustment, data_type: double, description: "What a floor at zero or an assumed population changed."}
      - {name: end_population, data_type: double, description: All who have been added by the end.}
