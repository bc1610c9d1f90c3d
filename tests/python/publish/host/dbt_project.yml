name: host
config-version: 2
profile: host

flags:
  send_anonymous_usage_stats: false
  require_ref_searches_node_package_before_root: true

vars:
  cohortcast_schema: projections
  cohortcast_settings: "{{ ref('host', 'my_settings') }}"
  cohortcast_areas: "{{ ref('host', 'my_areas') }}"
  cohortcast_population: "{{ ref('host', 'stg_population') }}"
