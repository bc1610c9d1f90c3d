version: 2

models:
  - name: fct_subgroup_indicators
    description: >
      The indicators of each subgroup and combined group, for projected areas of every level. One row for each scenario,
      area, year, subgroup and indicator.
    columns:
      - &scenario {name: scenario, data_type: varchar, description: The scenario.}
      - &area {name: area, data_type: varchar, description: The area's code.}
      - {name: year, data_type: integer, description: "The year; for a rate over a step, the year in which it starts."}
      - {name: subgroup, data_type: varchar, description: The subgroup or combined group.}
      - {name: indicator, data_type: varchar, description: The measure's name.}
      - {name: value, data_type: double, description: Its value.}

  - name: fct_projected_life_tables
    description: >
      Period life tables of 100,000 births, for projected areas of every level. One row for each scenario, area, year,
      subgroup or group of them, sex and age group.
    columns:
      - *scenario
      - *area
      - {name: year, data_type: integer, description: "A published year, or the middle of the base period."}
      - {name: subgroup, data_type: varchar, description: "The subgroup or combined group, or all for everyone."}
      - {name: sex, data_type: varchar, description: male or female.}
      - {name: age_from, data_type: integer, description: "The first age of the group, x."}
      - {name: age_to, data_type: integer, description: The last age of the group; null for the open age.}
      - {name: death_rate, data_type: double, description: "m(x), the deaths for each person-year."}
      - {name: death_probability, data_type: double, description: "q(x), the chance of dying in the group on reaching it."}
      - {name: survivors, data_type: double, description: "l(x), those alive at the exact age x."}
      - {name: deaths, data_type: double, description: "d(x), those who die in the group."}
      - {name: person_years, data_type: double, description: "L(x), the years lived in the group."}
      - {name: person_years_to_come, data_type: double, description: "T(x), the years lived from the exact age x on."}
      - {name: life_expectancy, data_type: double, description: "e(x), the mean years left at the exact age x."}
