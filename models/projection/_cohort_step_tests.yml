version: 2

unit_tests:
  - name: cohorts_age_migrate_to_a_target_and_give_birth
    model: cohort_step
    # dbt compares floats exactly, so every number here is exact in binary.
    description: >
      128 women reach 20-24, and 48 + 16 reach the open age. Their migrants are 0.125 x 128 = 16 and -16. A target of 8
      moves both by 8 / 32 of their size, to 20 and -12. The younger end at 128 - 16 + 20 = 132, and so bear
      0.25 x (128 + 132) = 65 babies, half of each sex.
    given:
      # In SQL, since the tables' keys are those of the study, and this one does not exist when a first build runs the test.
      - input: this
        format: sql
        rows: |
          select
              1 as pass, 1 as series, age_from, 0.0 as start_population, 0.0 as births, 0.0 as deaths, 0.0 as net_migrants,
              cast(women as double) as end_population, cast(women as double) as counted_population
          from (values (15, 128), (20, 48), (25, 16)) as ended (age_from, women)
      - input: ref('step_rules')
        format: sql
        rows: |
          select
              2 as pass, series, 1 as mother_series, 's' as scenario, 'a' as area, 2025 as year, 'all' as subgroup, sex,
              5 as step_years, 25 as open_age, 25 as control_open_age, 0.5 as sex_share,
              1 as target_group, 8.0 as target_total, 1 as target_coverage, true as target_counted, 0 as one_k_share,
              cast(null as integer) as parent_series, cast(null as double) as pool_share,
              cast(null as double) as size_behind_loss, cast(null as double) as loss_limit, cast(null as double) as gain_limit,
              false as is_first, false as is_all_own, false as has_own_fertility, false as has_own_target,
              false as controls_births, false as controls_deaths, false as controls_migrants, false as controls_population
          from (values (1, 'female'), (2, 'male')) as sexes (series, sex)
      - input: ref('step_inputs')
        rows:
          - &cohort {
            pass: 2, series: 1, year: 2025, age_from: 0, survival_ratio: 0.75, migrant_exposure: 0,
            births_per_start: 0, births_per_end: 0, births_per_death: 0, is_own_assumption: false,
            net_migration_rate: 0, net_migrants: 0, in_migrants: 0, in_migration_rate: 0, out_migrants: 0, out_migration_rate: 0
          }
          - {<<: *cohort, series: 2}
          - {<<: *cohort, age_from: 20, survival_ratio: 0.875, net_migration_rate: 0.125, births_per_start: 0.25, births_per_end: 0.25}
          - {<<: *cohort, age_from: 25, net_migrants: -16}
      - input: ref('scenario_ages')
        format: sql
        rows: select 's' as scenario, unnest([0, 20, 25]) as age_from, 1.0 as model_movers, 1.0 as model_migration_rate
      - {input: ref('launch_cells'), rows: []}
      - {input: ref('assumed_cells'), rows: []}
      - {input: ref('step_group_changes'), rows: []}
      - {input: ref('step_reference'), rows: []}
      - {input: ref('stg_keys'), rows: []}
    expect:
      format: csv
      rows: |
        pass,sex,age_from,start_population,births,deaths,net_migrants,adjustment,end_population
        2,female,0,0,32.5,8.125,0,0,24.375
        2,male,0,0,32.5,8.125,0,0,24.375
        2,female,20,128,0,16,20,0,132
        2,female,25,64,0,16,-12,0,36
