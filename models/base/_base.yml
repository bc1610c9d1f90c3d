version: 2

models:
  - name: scenario_ages
    description: One row for each scenario and age group, with the built-in fertility and migration rates.
  - name: scenario_steps
    description: One row for each scenario and step.
  - name: scenario_areas
    description: The settings that differ between levels. One row for each scenario and area.
