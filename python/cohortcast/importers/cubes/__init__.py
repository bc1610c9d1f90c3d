"""One reader for all files that are a cube of labelled dimensions. A layout only has to build the `Cube`."""
