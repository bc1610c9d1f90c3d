{#
    The share of every cell at each of the `observations` (rows of share_observations).

    `bases` has scenario, unit, area, year, subgroup, sex, age_group and base. A cell starts from the shares given, or
    else from its pattern, and is raked to each layer of counts in turn, the coarsest last. After each round no cell may
    hold more than its base, and the levels of education must hold all of it.
#}
{% macro fit_shares(observations, bases) -%}
    {%- set piece = 'observation, subgroup, sex, age_from' -%}
    {%- set cell = piece ~ ', category' -%}
    with recursive

    cells as (
        select
            observations.* exclude (categories),
            unnest(observations.categories) as category,
            bases.subgroup,
            bases.sex,
            ages.age_from,
            -- An empty cell needs a share too, for those who reach it later.
            greatest(bases.base, 1e-6) * ages.fraction as base
        from {{ observations }} as observations
        inner join {{ bases }} as bases using (scenario, unit, area, year)
        inner join {{ ref('share_ages') }} as ages using (scenario, series, age_group)
        where observations.is_usable
    ),

    covered as (
        select
            cells.observation,
            cells.subgroup,
            cells.sex,
            cells.age_from,
            cells.category,
            given.row_id,
            given.amount,
            given.layer,
            given.is_count,
            coalesce(given.share, given.amount / sum(cells.base) over (partition by given.row_id)) as rate,
            128 * cast(not given.is_count as integer) + 8 * given.layer + members.detail as detail
        from {{ ref('share_records') }} as given
        inner join {{ ref('stg_groups') }} as members
            on given.subgroup = members.given_subgroup and given.sex = members.given_sex
        inner join cells
            on
                given.scenario = cells.scenario and given.series = cells.series and given.area = cells.area
                and given.year = cells.year and members.subgroup = cells.subgroup and members.sex = cells.sex
        where
            given.is_observed and given.category in ('all', cells.category)
            and cells.age_from >= given.age_from and cells.age_from < given.age_until
    ),

    -- What a breakdown leaves out has none, so a count that finer rows break down gives no cell a rate.
    rates as (
        select {{ cell }}, max_by(rate, detail) as rate
        from (
            select * from (select *, detail = max(detail) over (partition by {{ cell }}) as is_finest from covered) as ranked
            qualify not is_count or bool_and(is_finest) over (partition by row_id)
        ) as finest
        group by all
    ),

    lent as (
        select * rename (observation as pattern, rate as lent_rate) from rates
        where observation in (select pattern from {{ observations }})
    ),

    seeds as (
        select
            {{ cell }},
            cells.kind = 'education' as is_whole,
            cells.base,
            cells.base * case
                when cells.has_shares then coalesce(rates.rate, 0)
                -- Everyone has some level of education, so ages that are left out take the pattern's.
                when is_whole and count(rates.rate) over (partition by {{ piece }}) = 0 then coalesce(lent.lent_rate, 0)
                when rates.rate is null then 0
                when cells.pattern is null then 1
                when is_whole or named.pattern is not null then coalesce(lent.lent_rate, 0)
                else coalesce(pooled.lent_rate, 0)
            end as value,
            case when rates.rate is null then 0 else cells.base end as room
        from cells
        left join rates using ({{ cell }})
        left join lent using (pattern, subgroup, sex, age_from, category)
        left join (select pattern, subgroup, sex, age_from, sum(lent_rate) as lent_rate from lent group by all) as pooled
            using (pattern, subgroup, sex, age_from)
        left join (select distinct pattern, category from lent) as named using (pattern, category)
    ),

    counts as (
        select {{ cell }}, row_id, amount, dense_rank() over (partition by observation order by layer desc) as turn
        from covered
        where is_count
    ),

    raked as (
        select
            seeds.*,
            coalesce(layers.turns, 1) as turns,
            0 as pass,
            value as last_round,
            cast(0 as double) as excess,
            false as is_capped,
            false as is_done
        from seeds
        left join (select observation, max(turn) as turns from counts group by all) as layers using (observation)
        union all
        select
            * exclude (is_round_end, scaled, held) replace (
                held as value,
                pass + 1 as pass,
                case when is_round_end then held else last_round end as last_round,
                case when is_whole then 0 else scaled - held end as excess,
                is_capped or (not is_whole and scaled - held > 1e-4) as is_capped,
                is_round_end and (
                    pass >= 200 * turns or max(abs(held - last_round) / base) over (partition by observation) < 1e-10
                ) as is_done
            )
        from (
            select
                *,
                case
                    when is_round_end and (is_whole or sum(scaled) over in_piece > base)
                        then coalesce(base * {{ divide('scaled', 'sum(scaled) over in_piece') }}, 0)
                    else scaled
                end as held
            from (
                select
                    state.* exclude (turn),
                    turn = state.turns as is_round_end,
                    greatest({{ control('value', 'amount', 'observation, row_id', weight='value', fallback='room') }}, 0)
                        as scaled
                from (select *, pass % turns + 1 as turn from raked where not is_done) as state
                left join counts using ({{ cell }}, turn)
            ) as on_counts
            window in_piece as (partition by {{ piece }})
        ) as within_base
    ),

    own as (
        select
            observations.scenario,
            observations.series,
            observations.area,
            observations.year,
            observations.has_ages,
            raked.subgroup,
            raked.sex,
            raked.age_from,
            raked.category,
            raked.base,
            raked.excess,
            raked.is_capped,
            raked.is_whole and sum(raked.value) over (partition by {{ piece }}) = 0 as is_assumed,
            case when not is_assumed then raked.value / raked.base end as share,
            raked.is_whole and try_cast(raked.category as integer)
            = min(try_cast(raked.category as integer)) over (partition by observation) as is_lowest_level
        from raked
        inner join {{ observations }} as observations using (observation)
        where raked.is_done
    ),

    -- An age without any education takes the shares of the age before it, and the youngest are at the lowest level.
    filled as (
        select * exclude (is_lowest_level) replace (
            coalesce(
                last_value(share ignore nulls) over (
                    partition by scenario, series, area, year, subgroup, sex, category order by age_from
                ),
                cast(is_lowest_level as integer)
            ) as share
        )
        from own
    ),

    -- A parent without rows is the sum of its children, at the dates that cover the most of it.
    sources as (
        select * from ({{ areas_to_sum('own', 'scenario, series, year') }}) as summable
        anti join (select scenario, series, area as ancestor from own) as given using (scenario, series, ancestor)
        qualify coverage > max(coverage) over (partition by scenario, series, ancestor) - 1e-9
    ),

    parts as (
        select
            filled.* replace (sources.ancestor as area),
            filled.base / count(*) over (partition by scenario, series, sources.ancestor, area, year, subgroup, sex, age_from)
                as base_part
        from filled
        inner join sources using (scenario, series, area, year)
    )

    select * from filled
    union all by name
    select
        scenario, series, area, year, subgroup, sex, age_from, category,
        bool_and(bool_and(has_ages)) over (partition by scenario, series, area, year) as has_ages,
        sum(sum(base_part)) over in_piece as base,
        sum(share * parts.base) / sum(sum(base_part)) over in_piece as share
    from parts
    group by scenario, series, area, year, subgroup, sex, age_from, category
    window in_piece as (partition by scenario, series, area, year, subgroup, sex, age_from)
{%- endmacro %}
