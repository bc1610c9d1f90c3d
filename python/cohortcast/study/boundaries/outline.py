"""Trace a shape with its islands and holes as one ring, for the tools that draw no more than that."""

from collections import defaultdict

import numpy as np
import shapely

_Point = tuple[float, float]


def one_ring(rings: list[list[_Point]]) -> list[_Point]:
    """Join closed rings by going to each and back along the same line, which encloses nothing."""
    if len(rings) == 1:
        return rings[0]
    bridges = _bridges(rings)
    traced: list[_Point] = []
    entered = {0}
    # Points still to pass, the next one last.
    ahead = [(0, at) for at in range(len(rings[0]))][::-1]
    while ahead:
        ring, at = ahead.pop()
        traced.append(rings[ring][at])
        if waiting := [end for end in bridges.get((ring, at), []) if end[0] not in entered]:
            other, start = waiting[0]
            entered.add(other)
            size = len(rings[other]) - 1
            ahead += [(ring, at), *((other, (start + step) % size) for step in range(size, -1, -1))]
    return traced


def _bridges(rings: list[list[_Point]]) -> dict[tuple[int, int], list[tuple[int, int]]]:
    """Return the shortest lines that connect all rings, from each of their ends: a ring and a position in it."""
    places = defaultdict(list)
    for number, ring in enumerate(rings):
        for at, point in enumerate(ring[:-1]):
            places[point].append((number, at))
    edges = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(list(places)), only_edges=True))
    ends = shapely.get_coordinates(edges[np.argsort(shapely.length(edges), kind="stable")]).reshape(-1, 4).tolist()
    touching = [(first, other) for first, *others in places.values() for other in others]

    groups = np.arange(len(rings))
    bridges = defaultdict(list)
    for start, end in (*touching, *((places[x, y][0], places[to_x, to_y][0]) for x, y, to_x, to_y in ends)):
        if groups[start[0]] != groups[end[0]]:
            groups[groups == groups[end[0]]] = groups[start[0]]
            bridges[start].append(end)
            bridges[end].append(start)
    return bridges
