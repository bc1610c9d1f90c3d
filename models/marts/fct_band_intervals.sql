{{ config(alias='band_intervals') }}

{{ drawn_intervals("'band'", ref('fct_band_population'), ', band') }}
order by scenario, area, year, band, probability
