"""Which models are built once for the whole study, and which in each part. The models' tags say.

- `whole_study`: it reads across areas or scenarios. It is built before the parts with all that it rests on, or, if it
  rests on the step, after them with all that rests on it.
- `adds_up`: its rows for a parent are sums. Those of a parent that spans parts are added over the parts.
- `carried`: it is given the rows that the model it reads has in the earlier parts.
- `shared`: it is given the areas that span parts.
"""

from cohortcast.runner.graph import Graph

_STEP = "model.cohortcast.cohort_step"
_BASES = "model.cohortcast.base_scenarios"
KEYS = "model.cohortcast.stg_keys"
_TIES = "model.cohortcast.ties"


class Passes:
    """Sets of dbt's nodes, by their ids."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        whole, projected = graph.tagged("whole_study"), graph.downstream([_STEP])
        seeds = {key for key in graph.used if graph.nodes[key].resource_type == "seed"}
        self.first = graph.upstream(whole - projected) & graph.used | seeds
        self.last = graph.downstream(whole & projected)
        self.sums = graph.tagged("adds_up")
        self.shared = graph.tagged("shared")
        self.carried = {key: next(iter(graph.sources([key]))) for key in graph.tagged("carried")}
        self.each = graph.used - self.first - self.last - self.shared - self.carried.keys()

        self.given = graph.sources(self.each) - self.each - self.shared - self.carried.keys()
        """What a part is given of the study and of the first pass."""
        self.gathered = graph.sources(self.last) & self.each - graph.marts(self.each)
        """What the last pass reads of the parts, beside their results."""
        self.given_last = graph.sources(self.last) - self.last - self.each
        self.kept = self.given | self.given_last | {_TIES, KEYS}
        """What the first pass leaves."""
        self.by_base = {key for key in graph.downstream([_BASES]) if graph.nodes[key].schema == "base"}
        """The tables whose rows are shared by scenarios."""

    def stages(self) -> list[set[str]]:
        """Cut a part's nodes wherever it must wait for what the earlier parts carry."""
        waiting = [self.graph.downstream([key]) for key in self.carried]
        waits = {key: sum(key in nodes for nodes in waiting) for key in self.each}
        return [{key for key in waits if waits[key] == count} for count in sorted(set(waits.values()))]
