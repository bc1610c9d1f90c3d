select distinct scenario from {{ ref('stg_assumptions') }}
where measure = 'birth_share'
