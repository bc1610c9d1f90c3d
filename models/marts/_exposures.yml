version: 2

exposures:
  - name: cohortcast_report
    label: The report
    type: dashboard
    description: One page that shows the results and needs no network. `cohortcast report` writes it.
    owner: {name: Cohortcast}
    depends_on:
      - ref('cohortcast', 'dim_areas')
      - ref('cohortcast', 'dim_scenarios')
      - ref('cohortcast', 'fct_backtest_accuracy')
      - ref('cohortcast', 'fct_backtest_errors')
      - ref('cohortcast', 'fct_component_totals')
      - ref('cohortcast', 'fct_components')
      - ref('cohortcast', 'fct_findings')
      - ref('cohortcast', 'fct_indicators')
      - ref('cohortcast', 'fct_intervals')
      - ref('cohortcast', 'fct_parent_components')
      - ref('cohortcast', 'fct_parent_population')
      - ref('cohortcast', 'fct_population')
      - ref('cohortcast', 'fct_population_history')
      - ref('cohortcast', 'fct_population_totals')
      - ref('cohortcast', 'fct_run')
      - ref('cohortcast', 'summary_households')
      - ref('cohortcast', 'summary_net_migrants')

  - name: cohortcast_export
    label: The export
    type: application
    description: Every result table as Parquet and CSV, and a workbook. `cohortcast export` writes them.
    owner: {name: Cohortcast}
    depends_on:
      - ref('cohortcast', 'dim_age_bands')
      - ref('cohortcast', 'fct_band_population')
      - ref('cohortcast', 'fct_scenario_assumptions')
      - ref('cohortcast', 'dim_ages')
      - ref('cohortcast', 'dim_area_ancestors')
      - ref('cohortcast', 'dim_area_shapes')
      - ref('cohortcast', 'dim_areas')
      - ref('cohortcast', 'dim_scenarios')
      - ref('cohortcast', 'dim_subgroups')
      - ref('cohortcast', 'fct_backtest_accuracy')
      - ref('cohortcast', 'fct_backtest_errors')
      - ref('cohortcast', 'fct_component_totals')
      - ref('cohortcast', 'fct_components')
      - ref('cohortcast', 'fct_controls')
      - ref('cohortcast', 'fct_education')
      - ref('cohortcast', 'fct_fertility_rates')
      - ref('cohortcast', 'fct_findings')
      - ref('cohortcast', 'fct_group_population')
      - ref('cohortcast', 'fct_group_population_single_year')
      - ref('cohortcast', 'fct_households')
      - ref('cohortcast', 'fct_households_by_size')
      - ref('cohortcast', 'fct_indicators')
      - ref('cohortcast', 'fct_intervals')
      - ref('cohortcast', 'fct_migrant_targets')
      - ref('cohortcast', 'fct_parent_components')
      - ref('cohortcast', 'fct_parent_population')
      - ref('cohortcast', 'fct_parent_population_single_year')
      - ref('cohortcast', 'fct_population')
      - ref('cohortcast', 'fct_population_history')
      - ref('cohortcast', 'fct_population_single_year')
      - ref('cohortcast', 'fct_population_totals')
      - ref('cohortcast', 'fct_population_totals_wide')
      - ref('cohortcast', 'fct_population_wide')
      - ref('cohortcast', 'fct_preliminary_components')
      - ref('cohortcast', 'fct_preliminary_population')
      - ref('cohortcast', 'fct_projected_life_tables')
      - ref('cohortcast', 'fct_rate_sources')
      - ref('cohortcast', 'fct_rates')
      - ref('cohortcast', 'fct_run')
      - ref('cohortcast', 'fct_scenario_differences')
      - ref('cohortcast', 'fct_subgroup_indicators')
      - ref('cohortcast', 'fct_traits')
      - ref('cohortcast', 'summary_households')
      - ref('cohortcast', 'summary_life_expectancy')
      - ref('cohortcast', 'summary_net_migrants')
      - ref('cohortcast', 'summary_total_fertility')
