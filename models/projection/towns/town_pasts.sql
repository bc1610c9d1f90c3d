{{ past_trends(ref('town_counts')) }}
