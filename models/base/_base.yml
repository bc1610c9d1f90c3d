version: 2

models:
  - name: base_scenarios
    description: One row for each set of scenarios that share a base, with the settings that it depends on.
  - name: scenario_ages
    description: One row for each scenario and age group, with the built-in fertility and migration rates.
  - name: scenario_steps
    description: One row for each scenario and step.
  - name: scenario_areas
    description: The settings that differ between levels. One row for each scenario and area.
