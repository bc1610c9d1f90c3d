version: 2

models:
  - name: fct_households
    description: >
      The households of lowest-level areas, from the launch on. One row for each scenario, area, year, type, and head's
      subgroup, sex and age group, so any sum within one scenario and year is right.
    config: {tags: [needs_shares]}
    columns:
      - &scenario {name: scenario, data_type: varchar, description: The scenario.}
      - &area {name: area, data_type: varchar, description: The area's code.}
      - &year {name: year, data_type: integer, description: "The year, on the first day of the reference month."}
      - &subgroup {name: subgroup, data_type: varchar, description: "The subgroup, or all where the study has none."}
      - &head_sex {name: sex, data_type: varchar, description: "male or female; all for households whose heads' ages are not known."}
      - &age_from {name: age_from, data_type: integer, description: The first age of the group.}
      - &age_to {name: age_to, data_type: integer, description: The last age of the group; null for the open age.}
      - &type {name: household_type, data_type: varchar, description: "The type of household, or all where none is given."}
      - &households {name: households, data_type: double, description: "Households, unrounded."}

  - name: fct_households_by_size
    description: >
      The same households by their number of members. One row for each scenario, lowest-level area, year, type and size.
      The types are those of the sizes where headship has none, and all where sizes cannot be tied to types.
    config: {tags: [needs_shares]}
    columns:
      - *scenario
      - *area
      - *year
      - *type
      - {name: size, data_type: integer, description: The number of members.}
      - {name: is_open_size, data_type: boolean, description: Whether the class holds all larger households too.}
      - *households
      - {name: population, data_type: double, description: The people who live in these households.}

  - name: summary_households
    description: >
      Totals for projected areas of every level. One row for each scenario, area and year. A parent is there only if
      all its lowest-level areas have households.
    config: {tags: [needs_shares]}
    columns:
      - *scenario
      - *area
      - *year
      - &persons {name: population, data_type: double, description: "Persons, unrounded."}
      - {name: institutional_population, data_type: double, description: Those who live in group quarters.}
      - {name: household_population, data_type: double, description: Those who live in households.}
      - *households
      - {name: mean_size, data_type: double, description: Household population over households; null without households.}

  - name: fct_traits
    description: >
      Persons or households with each trait. One row for each scenario, lowest-level area, year, trait, subgroup, sex and
      age group, which for a household are its head's.
    config: {tags: [needs_shares]}
    columns:
      - *scenario
      - *area
      - *year
      - {name: trait, data_type: varchar, description: The trait's name.}
      - {name: unit, data_type: varchar, description: persons or households.}
      - *subgroup
      - *head_sex
      - *age_from
      - *age_to
      - {name: count, data_type: double, description: "Those with the trait, unrounded."}
      - {name: out_of, data_type: double, description: "All the row's persons or households, with the trait or without."}

  - name: fct_education
    description: >
      The population by highest level of education completed. One row for each scenario, lowest-level area, year,
      subgroup, sex, age group and level. The levels add up to the table population.
    config: {tags: [needs_shares]}
    columns:
      - *scenario
      - *area
      - *year
      - *subgroup
      - {name: sex, data_type: varchar, description: male or female.}
      - *age_from
      - *age_to
      - {name: level, data_type: integer, description: The level as numbered in the input; higher is further.}
      - *persons
