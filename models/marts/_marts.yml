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
      - &age_group {name: age_group, data_type: varchar, description: "The group's label, which is the key of ages."}
      - &persons {name: population, data_type: double, description: "Persons, unrounded."}
      - &whole_persons {name: population_rounded, data_type: bigint, description: "Whole persons, rounded so that all sums agree."}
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
      - *age_group
      - {name: start_population, data_type: double, description: "The cohort at the start, one step younger."}
      - {name: births, data_type: double, description: Births during the step; only the youngest cohort has any.}
      - {name: deaths, data_type: double, description: The cohort's deaths during the step.}
      - {name: net_migrants, data_type: double, description: Arrivals less departures.}
      - {name: in_migrants, data_type: double, description: Arrivals; null where only net migration is projected.}
      - {name: out_migrants, data_type: double, description: Departures; null where only net migration is projected.}
      - {name: transfers, data_type: double, description: Gains from other subgroups less losses to them.}
      - name: adjustment
        data_type: double
        description: Persons added by a floor at zero or an assumed population, and changes in group quarters and undercount.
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
    description: What was borrowed, split, capped or floored, and every assumption not met. One row for each scenario, area and code.
    columns:
      - *scenario
      - {name: severity, data_type: varchar, description: "warning if it needs a look, else info."}
      - {name: code, data_type: varchar, description: The kind of finding.}
      - {name: area, data_type: varchar, description: The area's code; null for the whole study.}
      - {name: message, data_type: varchar, description: The finding in words.}

  - name: fct_population_single_year
    description: >
      Lowest-level areas by single age in every calendar year up to single_years_until. One row for each scenario, area,
      year, additive subgroup, sex and age. In step years the ages add up exactly to the groups of population.
    config: {tags: [needs_single_years]}
    columns: &single_years
      - *scenario
      - *area
      - *year
      - *subgroup
      - *sex
      - {name: age, data_type: integer, description: The age in completed years.}
      - {name: is_open_age, data_type: boolean, description: True where the row holds all older ages too.}
      - *persons
      - *whole_persons
  - name: fct_parent_population_single_year
    description: Every parent as the sum of its lowest-level areas. Grain as population_single_year.
    config: {tags: [needs_single_years]}
    columns: *single_years
  - name: fct_group_population
    description: Combined and overlapping groups of lowest-level areas, which must not be added up. Grain as population.
    columns: *population
  - name: fct_group_population_single_year
    description: Combined and overlapping groups, which must not be added up. Grain as population_single_year.
    config: {tags: [needs_single_years]}
    columns: *single_years

  - name: summary_life_expectancy
    description: Life expectancy at birth at the launch and at the horizon. One row for each scenario and area.
    columns:
      - *scenario
      - *area
      - {name: launch_year, data_type: integer, description: The launch.}
      - {name: horizon_year, data_type: integer, description: The horizon.}
      - {name: male_at_launch, data_type: double, description: Men's years at the launch.}
      - {name: male_at_horizon, data_type: double, description: Men's years at the horizon.}
      - {name: male_change, data_type: double, description: Men's gain between them.}
      - {name: female_at_launch, data_type: double, description: Women's years at the launch.}
      - {name: female_at_horizon, data_type: double, description: Women's years at the horizon.}
      - {name: female_change, data_type: double, description: Women's gain between them.}
  - name: summary_total_fertility
    description: Total fertility at past censuses and in projected years. One row for each scenario, area and year.
    columns:
      - *scenario
      - *area
      - *year
      - {name: total_fertility, data_type: double, description: Births a woman.}
      - {name: change, data_type: double, description: The change since the row before.}
  - name: summary_net_migrants
    description: >
      Residual net migrants of the household population between past counts. One row for each scenario, area, period and
      age at the period's end.
    columns:
      - *scenario
      - *area
      - {name: year, data_type: integer, description: The earlier count.}
      - {name: year_to, data_type: integer, description: The later count.}
      - {name: age_from, data_type: integer, description: The cohort's first age at the later count.}
      - *age_to
      - {name: males, data_type: double, description: Net male migrants.}
      - {name: females, data_type: double, description: Net female migrants.}
      - {name: total, data_type: double, description: Net migrants of both sexes.}

  - name: fct_intervals
    description: >
      The range in which an area's total is expected to fall, from past errors. One row for each scenario, area of any
      level, projected year and probability.
    columns:
      - *scenario
      - *area
      - *year
      - {name: probability, data_type: double, description: 0.8 or 0.95.}
      - {name: lower, data_type: double, description: The lowest total.}
      - {name: upper, data_type: double, description: The highest total.}
      - {name: calibration, data_type: varchar, description: "study if the errors are the study's own, else shipped."}
  - name: fct_backtest_errors
    description: >
      Each forecast beside what was later counted, with the sexes together. One row for each forecast, launch, counted
      year, area and five-year age group or total.
    config: {tags: [needs_later_counts]}
    columns:
      - &forecast {name: forecast, data_type: varchar, description: "A method, a baseline, or scenario and its name."}
      - {name: launch_year, data_type: integer, description: The year that it was launched in.}
      - *year
      - {name: horizon, data_type: integer, description: Years since the launch.}
      - *area
      - {name: is_lowest, data_type: boolean, description: True for a lowest-level area. Parents have totals only.}
      - {name: age_from, data_type: integer, description: The first age of the group; null for the total.}
      - {name: size_class, data_type: varchar, description: The area's size at the launch.}
      - {name: growth_class, data_type: varchar, description: Its growth before the launch.}
      - {name: projected, data_type: double, description: Persons projected.}
      - {name: observed, data_type: double, description: Persons counted.}
      - {name: percent_error, data_type: double, description: "Above 0 if too high; null where nobody was counted."}
  - name: fct_backtest_accuracy
    description: The errors of lowest-level areas. One row for each forecast, launch, horizon, measure and class.
    config: {tags: [needs_later_counts]}
    columns:
      - *forecast
      - {name: launch_year, data_type: integer, description: The launch; null for all that every method reaches.}
      - {name: horizon, data_type: integer, description: Years since the launch; null for all that every method reaches.}
      - {name: measure, data_type: varchar, description: "total for areas' totals, or age for their five-year groups."}
      - {name: breakdown, data_type: varchar, description: "all, size, growth or age."}
      - {name: class, data_type: varchar, description: The class within the breakdown.}
      - {name: errors, data_type: bigint, description: How many errors there are.}
      - {name: median_absolute_percent_error, data_type: double, description: The typical miss.}
      - {name: mean_absolute_percent_error, data_type: double, description: The mean miss.}
      - {name: median_bias, data_type: double, description: The median percent error; above 0 if too high.}
      - {name: mean_bias, data_type: double, description: The mean percent error.}
