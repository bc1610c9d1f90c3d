version: 2

models:
  - name: display_names
    description: A name that no other area has. One row for each projected area.
