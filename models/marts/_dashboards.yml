version: 2

models:
  - name: dim_area_shapes
    description: >
      The boundaries, in longitude and latitude (WGS 84). One row for each area of any level that has a shape; empty
      for a study without boundaries.
    columns:
      - &area {name: area, data_type: varchar, description: The area's code.}
      - {name: geojson, data_type: varchar, description: A GeoJSON Polygon or MultiPolygon.}
      - {name: wkt, data_type: varchar, description: The same shape as well-known text.}
      - name: outline
        data_type: varchar
        description: >
          The shape as one ring, a JSON list of [longitude, latitude], for tools that draw no more. It reaches each
          island and hole by a line that it then retraces.
  - name: fct_population_totals_wide
    description: >
      The table population_totals with all its labels, for tools that read one table. Every level is here, so filter on
      is_lowest or one level, and on one scenario and year, before adding up.
    columns:
      - {name: scenario, data_type: varchar, description: The scenario.}
      - {name: method, data_type: varchar, description: Its method.}
      - *area
      - {name: area_name, data_type: varchar, description: Its name.}
      - {name: display_name, data_type: varchar, description: "Its name and its parent's, which no other area has."}
      - {name: level, data_type: varchar, description: The study's word for its level.}
      - {name: depth, data_type: integer, description: How many ancestors it has.}
      - {name: is_lowest, data_type: boolean, description: True if it has no children. These rows add up to everyone.}
      - {name: parent, data_type: varchar, description: Its parent's code.}
      - {name: parent_name, data_type: varchar, description: Its parent's name.}
      - {name: year, data_type: integer, description: The year.}
      - {name: date, data_type: date, description: The day of the year on which people are counted.}
      - {name: population, data_type: double, description: "Persons, unrounded."}
      - {name: population_rounded, data_type: bigint, description: Whole persons.}
      - {name: share_of_parent, data_type: double, description: From 0 to 1; null if the parent is not projected.}
      - {name: change, data_type: double, description: Persons gained since the launch.}
      - {name: percent_change, data_type: double, description: The same in percent; null if it had nobody then.}
