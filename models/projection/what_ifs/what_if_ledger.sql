select * from {{ ref('what_if_step') }}
where greatest(abs(start_population), abs(births), abs(deaths), abs(net_migrants), abs(end_population)) > 0
