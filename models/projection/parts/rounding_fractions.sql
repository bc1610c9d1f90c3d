{{ fractions(ref('unrounded_population')) }}
