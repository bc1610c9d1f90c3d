-- The assumptions that add people to the method's own run, or take them from it.
{{ config(materialized='ephemeral') }}

select * exclude (is_count, is_what_if, is_common, to_subgroup) from {{ ref('stg_given_assumptions') }}
where is_what_if
