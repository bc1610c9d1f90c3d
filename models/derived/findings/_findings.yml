version: 2

models:
  - name: base_findings
    description: What was split, moved or capped in the counts. One row for each scenario, area and code.
  - name: survival_findings
    description: What survival borrowed, smoothed or capped. One row for each scenario, area and code.
  - name: fertility_findings
    description: What fertility borrowed or bounded. One row for each scenario, area and code.
  - name: migration_findings
    description: What migration borrowed or bounded. One row for each scenario, area and code.
  - name: projection_findings
    description: Floors, limits and assumptions that were not met. One row for each scenario, area and code.
  - name: overlap_findings
    description: Overlapping groups that were kept between their parts and everyone. One row for each scenario, area and code.
  - name: share_findings
    description: What households, traits and education borrowed, capped or left out. One row for each scenario, area and code.
    config: {tags: [needs_shares], contract: {enforced: true}}
    columns: &finding
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: code, data_type: varchar}
      - {name: detail, data_type: varchar}
  - name: single_year_findings
    description: Counts between steps that were not met, and series that go too far. One row for each scenario, area and code.
    config: {tags: [needs_single_years], contract: {enforced: true}}
    columns: *finding
  - name: record_findings
    description: One row for each scenario, area and code.
  - name: quarters_findings
    description: One row for each scenario, area and code.
  - name: setting_findings
    description: One row for each scenario and setting that cannot act.
  - name: replacement_findings
    description: Assumed migrants that are far from the method's own. One row for each scenario, area and code.
  - name: what_if_findings
    description: What the what-ifs added, or could not. One row for each scenario, area and code.
    config: {tags: [needs_what_ifs], contract: {enforced: true}}
    columns: *finding
  - name: town_findings
    description: What the areas with totals only rest on. One row for each scenario, area and code.
    config: {tags: [needs_towns], contract: {enforced: true}}
    columns: *finding
  - name: missing_share_findings
    description: One row for each scenario, area and code.
    config: {tags: [needs_shares], contract: {enforced: true}}
    columns: *finding
  - name: unused_record_findings
    description: One row for each scenario and code.
