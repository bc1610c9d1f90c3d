-- The assumptions that the method's own run takes.
{{ config(materialized='ephemeral') }}

select * exclude (is_event, is_what_if, is_common) from {{ ref('stg_given_assumptions') }}
anti join {{ ref('stg_towns') }} as towns using (area)
where not is_what_if
