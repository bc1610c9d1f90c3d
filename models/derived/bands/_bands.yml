version: 2

models:
  - name: band_edges
    description: The age group that an edge of a band cuts. One row for each scenario and such edge.
  - name: launch_age_shares
    description: The share of that group below the edge, as counted. One row for each scenario, area and edge.
  - name: people_below
    description: The people who are younger than an edge. One row for each scenario, lowest-level area, year and edge.
  - name: band_totals
    description: One row for each scenario, area of any level, year and band.
