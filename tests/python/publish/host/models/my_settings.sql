select 'horizon_year' as setting, 2030 as value
