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
