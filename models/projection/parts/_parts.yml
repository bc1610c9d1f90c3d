version: 2

models:
  - name: ties
    description: One row for each scenario, area that cannot be split, and cause.
    config: {tags: [needs_parts], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: area, data_type: varchar}
      - {name: cause, data_type: varchar}
  - name: shared_areas
    description: Empty, but in a part of a build, which is given the areas that other parts have too.
    config: {tags: [needs_parts, shared], contract: {enforced: true}}
    columns:
      - {name: area, data_type: varchar}
  - name: rounding_fractions
    description: What the rounding leaves over. One row for each scenario, year, top area, and everyone or an overlapping group.
  - name: carried_fractions
    description: Empty, but in a part of a build, which is given the rounding_fractions of the parts before it.
    config: {tags: [needs_parts, carried], contract: {enforced: true}}
    columns:
      - {name: scenario, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: top_area, data_type: varchar}
      - {name: overlapping_group, data_type: varchar}
      - {name: fraction, data_type: bigint}
