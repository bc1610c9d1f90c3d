-- Traits and levels of education as shares of persons or of households, at each date with rows.
with

observations as (select * from {{ ref('share_observations') }} where kind != 'households'),

fitted as ({{ fit_shares('observations', ref('trait_bases')) }})

select * from fitted
