select series, year as year_to, band, population
from {{ ref('band_totals') }} as bands
inner join {{ ref('simulation_series') }} as series using (scenario, area)
qualify year > min(year) over (partition by series)
