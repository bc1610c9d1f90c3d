name: cohortcast
config-version: 2
profile: cohortcast
require-dbt-version: [">=1.11.0", "<1.12.0"]

test-paths: [tests/data]
# As a package it leaves the host's own overview page alone.
docs-paths: [models, "{{ 'docs/overview' if target.profile_name == 'cohortcast' else 'macros' }}"]
clean-targets: [target]

flags:
  send_anonymous_usage_stats: false

seeds:
  cohortcast:
    # The runner keeps all but the results in memory, in a database of this name.
    +database: &steps "{{ env_var('COHORTCAST_STEPS', target.database) }}"
    example:
      +schema: study
    reference:
      +schema: reference

models:
  cohortcast:
    +materialized: replaced_table
    +database: *steps
    staging:
      +schema: staging
      +tags: whole_study
    base:
      +schema: base
    rates:
      +schema: rates
    projection:
      +schema: projection
    single_year:
      +schema: single_year
    derived:
      +schema: derived
    evaluation:
      +schema: evaluation
    marts:
      +database: "{{ target.database }}"
      +access: public
      +persist_docs: {relation: true, columns: true}
      +contract: {enforced: true}
