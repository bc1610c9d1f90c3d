version: 2

seeds:
  - name: settings
    description: Invented settings and four scenarios. One row for each scenario and setting.
    config:
      # A project that feeds this one with its own tables does not get the example.
      enabled: &without_own_study "{{ (not var('cohortcast_population', '')) | as_bool }}"
      column_types:
        scenario: varchar
        setting: varchar
        value: varchar

  - name: areas
    description: An invented reference nation, its one state and eight counties. One row for each area.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        name: varchar
        parent: varchar
        level: varchar
        is_reference: varchar
        land_area: double

  - name: reading_notes
    description: What the reader repaired or set aside in a study's files, which is nothing here. One row for each note.
    config:
      enabled: *without_own_study
      column_types:
        severity: varchar
        code: varchar
        area: varchar
        message: varchar

  - name: reading_shapes
    description: What the reader makes of the invented boundaries.geojson. One row for each area that has a shape.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        geojson: varchar
        wkt: varchar
        outline: varchar

  - name: area_changes
    description: Renamed, merged and split areas, of which the invented state has none. One row for each old and new area.
    config:
      enabled: *without_own_study
      column_types:
        old_area: varchar
        area: varchar
        year: integer
        weight: double

  - name: subgroups
    description: Three groups by citizenship, and foreign citizens together. One row for each subgroup.
    config:
      enabled: *without_own_study
      column_types:
        subgroup: varchar
        name: varchar
        part_of: varchar
        overlaps: varchar

  - name: population
    description: Invented censuses of 1 April. One row for each area, year, citizenship, sex and age group.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        subgroup: varchar
        sex: varchar
        age: varchar
        population: double

  - name: births
    description: Invented births. One row for each area and period, and for the state each age of mother.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        period_start: date
        period_end: date
        subgroup: varchar
        sex: varchar
        mother_age: varchar
        births: double

  - name: deaths
    description: Invented deaths. One row for each area and period, and where given each sex and age or cohort.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        period_start: date
        period_end: date
        subgroup: varchar
        sex: varchar
        age: varchar
        cohort_age: varchar
        deaths: double

  - name: migration
    description: Invented net migrants. One row for each county, period and stream.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        period_start: date
        period_end: date
        subgroup: varchar
        sex: varchar
        age: varchar
        cohort_age: varchar
        stream: varchar
        net_migrants: double
        in_migrants: double
        out_migrants: double

  - name: life_tables
    description: Invented national life tables, past and projected. One row for each year, sex and age group.
    config:
      enabled: *without_own_study
      column_types:
        is_projected: varchar
        area: varchar
        year: integer
        subgroup: varchar
        sex: varchar
        age: varchar
        person_years: double
        survivors: double
        death_probability: double
        death_rate: double
        years_lived_by_dying: double

  - name: adjustments
    description: An invented census correction. One row for each area and year.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        subgroup: varchar
        sex: varchar
        age: varchar
        change: double

  - name: group_quarters
    description: Residents of an invented prison and college halls. One row for each facility, year, sex and age group.
    config:
      enabled: *without_own_study
      column_types:
        is_projected: varchar
        area: varchar
        year: integer
        facility: varchar
        kind: varchar
        opened: integer
        subgroup: varchar
        sex: varchar
        age: varchar
        population: double

  - name: assumptions
    description: Invented targets, total fertility and changes of citizenship. One row for each scenario, year, subgroup and measure.
    config:
      enabled: *without_own_study
      column_types:
        scenario: varchar
        area: varchar
        year: integer
        year_to: integer
        subgroup: varchar
        sex: varchar
        age: varchar
        to_subgroup: varchar
        measure: varchar
        value: double

  - name: target_sharing
    description: The invented choice of past period that shares out targets. One row for each scenario and span.
    config:
      enabled: *without_own_study
      column_types:
        scenario: varchar
        year: integer
        year_to: integer
        past_year: integer
        past_year_to: integer
        rule: varchar

  - name: undercount
    description: The invented undercount of young children. One row for each area and age group.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        subgroup: varchar
        sex: varchar
        age: varchar
        undercount_rate: double

  - name: households
    description: Invented households. One row for each area, year and type, and for the state each sex and age of head.
    config:
      enabled: *without_own_study
      column_types:
        scenario: varchar
        area: varchar
        year: integer
        subgroup: varchar
        sex: varchar
        age: varchar
        household_type: varchar
        households: double
        headship_rate: double

  - name: household_sizes
    description: The invented state's households by size. One row for each type and size.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        household_type: varchar
        size: varchar
        households: double
        population: double

  - name: traits
    description: Invented labour force, school enrolment and home ownership. One row for each trait, area, year, sex and age group.
    config:
      enabled: *without_own_study
      column_types:
        scenario: varchar
        area: varchar
        year: integer
        trait: varchar
        unit: varchar
        subgroup: varchar
        sex: varchar
        age: varchar
        count: double
        share: double
        multiple: double

  - name: education
    description: Invented attainment by ISCED 1997 level. One row for each area, year, sex, age group and level.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        subgroup: varchar
        sex: varchar
        age: varchar
        level: integer
        population: double

  - name: housing
    description: Invented homes. One row for each county and year.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        housing_units: double
        households: double

  - name: employment
    description: Invented jobs. One row for each county and year.
    config:
      enabled: *without_own_study
      column_types:
        area: varchar
        year: integer
        jobs: double
        labour_force: double

  - name: age_bands
    description: Empty, so that the default bands apply. One row for each band and span of ages.
    config:
      enabled: *without_own_study
      column_types:
        band: varchar
        age: varchar
