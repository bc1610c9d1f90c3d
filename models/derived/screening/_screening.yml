version: 2

models:
  - name: screened_ages
    description: Counted and projected males and females. One row for each scenario, area, screened year and five-year group.
  - name: screened_totals
    description: Their sums over broad ages. One row for each scenario, area and screened year.
  - name: screened_assumptions
    description: One row for each scenario, area, topic and span of time that an assumption decides.
  - name: size_screens
    description: One row for each projected change of a total that passes a limit.
  - name: age_screens
    description: One row for each counted or projected figure of broad ages that passes a limit.
  - name: group_screens
    description: The same for the figures of five-year groups.
  - name: screened_steps
    description: The ledger's sums. One row for each scenario, lowest-level area of the cohorts and step.
  - name: mortality_screens
    description: One row for each level or trend of life expectancy that passes a limit.
  - name: record_screens
    description: One row for each projected figure that is too far from the records after the launch.
  - name: screening_findings
    description: Results that are hard to believe. One row for each scenario, area and code.
