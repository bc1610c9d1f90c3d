version: 2

models:
  - name: fct_borrowed_ages
    description: >
      The areas whose ages are not projected from cohorts of their own, and whose pattern they take. One row for each
      scenario and such area.
    config: {tags: [needs_towns]}
    columns:
      - &scenario {name: scenario, data_type: varchar, description: The scenario.}
      - &area {name: area, data_type: varchar, description: The area's code.}
      - {name: ages_from, data_type: varchar, description: "The area whose count gave the pattern: itself, or one above it."}
      - {name: ages_year, data_type: integer, description: The year of that count.}
  - name: fct_town_trends
    description: What the areas that are projected in totals rest on. One row for each scenario and such area.
    config: {tags: [needs_towns]}
    columns:
      - *scenario
      - *area
      - name: projected_within
        data_type: varchar
        description: The area above it whose projection by cohorts it shares; null where there are no ages.
      - {name: totals_rule, data_type: varchar, description: The rule that it follows.}
      - {name: launch_count, data_type: double, description: "Its total at the launch, as given."}
      - {name: past_year, data_type: integer, description: The year of the count that its trend starts from; null if none.}
      - {name: past_count, data_type: double, description: Its total then.}
      - {name: yearly_change, data_type: double, description: "Its own trend under the rule damped, in persons a year."}
      - {name: trend_weight, data_type: double, description: The share of that trend that it keeps; null under other rules.}
