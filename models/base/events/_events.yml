version: 2

models:
  - name: event_windows
    description: One row for each scenario and window of time.
  - name: event_records
    description: One row for each scenario and each row of events that it may use.
  - name: event_totals
    description: Events a year. One row for each scenario, event, area and window.
  - name: event_breakdowns
    description: Events a year. One row for each scenario, event, area, window, subgroup, sex and span of ages.

  - name: event_slices
    description: Events a year. One row for each scenario, event, area and slice of time.
