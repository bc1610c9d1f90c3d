with between_steps as (select * from {{ ref('unrounded_single_years') }} where not is_step_year)

{{ fractions('between_steps') }}
