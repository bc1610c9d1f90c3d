{{ config(materialized='ephemeral') }}

select given_subgroup, subgroup from {{ ref('stg_groups') }}
where is_counted and given_sex = 'female'
