version: 2

models:
  - name: fct_rates
    description: >
      What the step applied to each cohort of the household population, before any fit or control. One row for each
      scenario, projected area, step, subgroup, sex and age reached.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: area, data_type: varchar, description: The area's code; a parent's rows are those of its own run.}
      - {name: year, data_type: integer, description: The year in which the step starts.}
      - {name: year_to, data_type: integer, description: The year in which it ends.}
      - {name: subgroup, data_type: varchar, description: The subgroup; overlapping ones are included.}
      - {name: sex, data_type: varchar, description: male or female.}
      - {name: age_from, data_type: integer, description: The first age reached.}
      - {name: age_to, data_type: integer, description: The last age reached; null for the open age.}
      - {name: survival_ratio, data_type: double, description: The share who survive the step.}
      - {name: migrant_exposure, data_type: double, description: The part of the step's mortality that migrants meet.}
      - {name: births_per_start, data_type: double, description: Births for each woman of the cohort at the start.}
      - {name: births_per_end, data_type: double, description: Births for each woman at the end.}
      - {name: births_per_death, data_type: double, description: Births for each woman who dies.}
      - {name: net_migration_rate, data_type: double, description: Net migrants for each person at the start.}
      - {name: net_migrants, data_type: double, description: Net migrants held as a count.}
      - {name: in_migrants, data_type: double, description: Arrivals held as a count.}
      - name: in_migration_rate
        data_type: double
        description: Arrivals for each person in the rest of the reference population.
      - {name: out_migrants, data_type: double, description: Departures held as a count.}
      - {name: out_migration_rate, data_type: double, description: Departures for each person at the start.}
      - name: survival_source
        data_type: varchar
        description: "What led survival from its base: constant, history, built-in, parent, life tables, assumption or life expectancy."
      - {name: migration_source, data_type: varchar, description: "residual, recorded, assumption or none."}
  - name: fct_fertility_rates
    description: >
      The fertility that each step used, before any control. One row for each scenario, projected area, step, subgroup
      and mother's age group.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: area, data_type: varchar, description: The area's code; a parent's rows are those of its own run.}
      - {name: year, data_type: integer, description: The year in which the step starts.}
      - {name: subgroup, data_type: varchar, description: The mothers' subgroup.}
      - {name: age_from, data_type: integer, description: The mothers' first age.}
      - {name: age_to, data_type: integer, description: Their last age.}
      - name: is_by_cohort
        data_type: boolean
        description: "True if that is the age reached, and not the completed age."
      - {name: fertility_rate, data_type: double, description: Births a woman a year.}
      - {name: source, data_type: varchar, description: The rule or assumption that gave the rate.}
  - name: fct_rate_sources
    description: >
      Whose data each area's base rates rest on. One row for each scenario, projected area, subgroup and sex.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: area, data_type: varchar, description: The area's code.}
      - {name: subgroup, data_type: varchar, description: The subgroup; overlapping ones are included.}
      - {name: sex, data_type: varchar, description: male or female.}
      - name: life_table_from
        data_type: varchar
        description: "The area whose life table shapes mortality, or built-in."
      - name: death_ages_from
        data_type: varchar
        description: "The area whose deaths by age, or life table, give its pattern."
      - {name: deaths_from, data_type: varchar, description: "The area whose deaths, or life table, give its level."}
      - {name: base_survival, data_type: varchar, description: "own, parent or a model life table."}
      - name: mother_ages_from
        data_type: varchar
        description: "The area whose births give the pattern of fertility, or built-in."
      - {name: births_from, data_type: varchar, description: "The area whose births give its level, or children counted."}
      - name: migration_from
        data_type: varchar
        description: The area whose counts or flows give migration by age; null if none does.
  - name: fct_migrant_targets
    description: >
      The net migrants that rates were fitted to. One row for each scenario, projected area, step, subgroup and sex
      with a target.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: area, data_type: varchar, description: The area's code; a parent's rows are those of its own run.}
      - {name: year, data_type: integer, description: The year in which the step starts.}
      - {name: subgroup, data_type: varchar, description: The subgroup; overlapping ones are included.}
      - {name: sex, data_type: varchar, description: male or female.}
      - {name: past_period, data_type: varchar, description: The past years that a worked-out target starts from.}
      - name: past_migrants
        data_type: double
        description: "Net migrants over one step in those years, after any damping."
      - name: source
        data_type: varchar
        description: "assumption, recorded since the launch, past average or share of the parent."
      - {name: target, data_type: double, description: "The target, before any limit or control."}
      - name: is_joint
        data_type: boolean
        description: "True if several rows share this one target, which must then not be added up."
  - name: fct_controls
    description: >
      How many persons each fit and control added to each cohort. Grain as rates.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: area, data_type: varchar, description: The area's code; a parent's rows are those of its own run.}
      - {name: year, data_type: integer, description: The year in which the step starts.}
      - {name: subgroup, data_type: varchar, description: The subgroup; overlapping ones are included.}
      - {name: sex, data_type: varchar, description: male or female.}
      - {name: age_from, data_type: integer, description: The first age reached.}
      - {name: births_to_assumption, data_type: double, description: Births added to meet an assumed or recorded count.}
      - {name: births_to_parent, data_type: double, description: Births added by the control to the parent.}
      - {name: deaths_to_assumption, data_type: double, description: Deaths added to meet an assumed or recorded count.}
      - {name: deaths_to_parent, data_type: double, description: Deaths added by the control to the parent.}
      - {name: migrants_to_target, data_type: double, description: Net migrants added to meet the target or a limit.}
      - {name: migrants_to_parent, data_type: double, description: Net migrants added by the control to the parent.}
      - {name: migrants_to_pool, data_type: double, description: Net migrants added when a pool was shared out.}
      - {name: held_at_zero, data_type: double, description: Persons added so that the cohort does not end below zero.}
      - {name: population_to_assumption, data_type: double, description: Persons added to meet an assumed population.}
      - name: population_to_parent
        data_type: double
        description: Persons added to meet a population assumed for an ancestor.
