{{ config(description='Each setting must be known, be given once, and have one of its values.') }}

select settings.*
from {{ given_table('settings') }} as settings
left join {{ ref('setting_definitions') }} as definitions using (setting)
qualify
    count(*) over (partition by settings.scenario, setting) > 1
    or definitions.type is null
    or settings.value is not null and not coalesce(case definitions.type
        when 'choice' then list_contains(string_split(definitions.choices, ' '), settings.value)
        when 'boolean' then try_cast(settings.value as boolean) is not null
        when 'date' then try_cast(settings.value as date) is not null
        else try_cast(settings.value as double) between definitions.minimum and definitions.maximum
    end, false)
