-- The assumptions that the method's own run takes.
{{ config(materialized='ephemeral') }}

select * exclude (is_event, is_what_if, is_common) from {{ ref('stg_given_assumptions') }}
where not is_what_if
