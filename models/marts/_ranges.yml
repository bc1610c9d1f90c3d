version: 2

models:
  - name: fct_band_intervals
    description: >
      The range of each band of ages in the simulated futures. One row for each scenario with simulations, area of any level,
      projected year, band and probability.
    config: {tags: [needs_simulations]}
    columns:
      - &scenario {name: scenario, data_type: varchar, description: The scenario.}
      - &area {name: area, data_type: varchar, description: The area's code.}
      - &year {name: year, data_type: integer, description: The year.}
      - {name: band, data_type: varchar, description: The band's name.}
      - &probability {name: probability, data_type: double, description: 0.8 or 0.95.}
      - &lower {name: lower, data_type: double, description: The low end of the range.}
      - &upper {name: upper, data_type: double, description: The high end. Neither end can be added up over areas or bands.}
  - name: fct_component_intervals
    description: The same for births and deaths. One row for each scenario, area, step, component and probability.
    config: {tags: [needs_simulations]}
    columns:
      - *scenario
      - *area
      - {name: year, data_type: integer, description: The year in which the step starts.}
      - {name: year_to, data_type: integer, description: The year in which it ends.}
      - {name: component, data_type: varchar, description: births or deaths.}
      - *probability
      - *lower
      - *upper
  - name: fct_household_intervals
    description: The same for households. One row for each scenario, area with households, projected year and probability.
    config: {tags: [needs_simulations]}
    columns: [*scenario, *area, *year, *probability, *lower, *upper]
  - name: fct_growth_chances
    description: One row for each scenario with simulations, area of any level and projected year.
    config: {tags: [needs_simulations]}
    columns:
      - *scenario
      - *area
      - *year
      - {name: chance_of_growth, data_type: double, description: The share of the draws with more people than at the launch.}
  - name: fct_population_draws
    description: >
      Each simulated future's totals, where keep_draws asks for them. Within one draw a parent is the sum of its areas. One row
      for each scenario, area of any level, projected year and draw.
    config: {tags: [needs_simulations]}
    columns:
      - *scenario
      - *area
      - *year
      - {name: draw, data_type: integer, description: "The future's number, from 1."}
      - {name: population, data_type: double, description: "Persons, unrounded."}
  - name: fct_interval_bases
    description: What an area's ranges rest on, and whether their odds can be quoted. One row for each scenario and area.
    columns:
      - *scenario
      - *area
      - {name: simulations, data_type: integer, description: "The number of draws; 0 where the ranges are fitted widths."}
      - {name: calibration, data_type: varchar, description: "study if the study's own past scaled the errors, else shipped."}
      - {name: has_odds, data_type: boolean, description: True if the errors were measured on such areas and such a scenario.}
      - {name: caveat, data_type: varchar, description: "Why the odds cannot be quoted, where they cannot."}
