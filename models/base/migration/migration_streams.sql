-- Records that name one stream alone leave out the other. A parent goes by its own records, or else by its children's.
{{ config(tags=['whole_study']) }}

select
    tree.ancestor as area,
    count(distinct given.stream) = 1 and count(given.stream) = count(*) as lacks_stream
from ({{ on_current_boundaries(study_table('migration'), [], 'coalesce(given.year, year(given.period_start))') }}) as given
inner join {{ ref('stg_cohort_tree') }} as tree using (area)
group by tree.ancestor, tree.distance
qualify tree.distance = min(tree.distance) over (partition by tree.ancestor)
