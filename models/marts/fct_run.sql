{{ config(alias='run', tags=['whole_study']) }}

-- The command line adds its own version, and the checksums of the files that it read.
select 'version' as kind, 'result format' as name, cast(null as varchar) as scenario, '1' as value, 'build' as source
union all
select 'version', 'dbt', null, '{{ dbt_version }}', 'build'
union all
select 'version', 'duckdb', null, version(), 'build'
union all
select 'time', 'built at', null, strftime(make_timestamp(epoch_us(now())), '%Y-%m-%dT%H:%M:%SZ'), 'build'
union all
select 'setting', setting, scenario, value, source from {{ ref('stg_settings') }}
order by kind desc, scenario, name
