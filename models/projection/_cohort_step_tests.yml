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
      # In SQL, since the table does not exist yet when a first build runs this test.
      - input: this
        format: sql
        rows: |
          select
              1 as pass, 's' as scenario, 'a' as area, 'all' as subgroup, 'female' as sex, age_from, next_age,
              age_from as control_age, 0.0 as start_population, 0.0 as births, 0.0 as deaths, 0.0 as net_migrants,
              cast(women as double) as end_population, cast(women as double) as counted_population
          from (values (15, 20, 128), (20, 25, 48), (25, 25, 16)) as ended (age_from, next_age, women)
      - input: ref('step_inputs')
        rows:
          - &cohort {
            pass: 2, scenario: s, area: a, year: 2025, subgroup: all, sex: female, age_from: 0, is_additive: true,
            survival_ratio: 0.75, migrant_exposure: 0, births_per_start: 0, births_per_end: 0,
            births_per_death: 0, out_migrants: 0, sex_share: 0.5,
            net_migration_rate: 0, net_migrants: 0, in_migrants: 0, in_migration_rate: 0, out_migration_rate: 0,
            target_group: everyone, target_total: 8, target_coverage: 1, target_counted: true, is_fitted: true,
            one_k_share: 0, counted_share: 1
          }
          - {<<: *cohort, sex: male}
          - {<<: *cohort, age_from: 20, survival_ratio: 0.875, net_migration_rate: 0.125, births_per_start: 0.25, births_per_end: 0.25}
          - {<<: *cohort, age_from: 25, net_migrants: -16}
      - input: ref('step_group_changes')
        rows: []
      - input: ref('assumed_counts')
        rows: []
    expect:
      format: csv
      rows: |
        pass,sex,age_from,start_population,births,deaths,net_migrants,adjustment,end_population
        2,female,0,0,32.5,8.125,0,0,24.375
        2,male,0,0,32.5,8.125,0,0,24.375
        2,female,20,128,0,16,20,0,132
        2,female,25,64,0,16,-12,0,36
