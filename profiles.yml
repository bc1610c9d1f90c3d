cohortcast:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('COHORTCAST_DATABASE', 'cohortcast.duckdb') }}"
      threads: 3
      # A build lets go of the database when dbt has done with it.
      keep_open: false
      config_options:
        # BI drivers embed DuckDB 1.x, which cannot open a file in the 2.0 format.
        storage_compatibility_version: v1.0.0
