"""Find the table columns that give each column of one select its values.

sqlglot's own `lineage` counts every key of a window and every condition, by which all depends on all.
"""

from collections.abc import Iterator

from sqlglot import exp
from sqlglot.optimizer.scope import Scope, traverse_scope

Column = tuple[str, str]
"""A table's name and a column's."""


class Select:
    """A query whose stars are expanded, and whose columns all name their tables."""

    def __init__(self, query: exp.Query) -> None:
        self._query = query
        self._scopes: dict[int, Scope] = {id(scope.expression): scope for scope in traverse_scope(query)}
        self.columns = _names(query)

    def sources(self, column: str) -> set[Column]:
        found: set[Column] = set()
        seen: set[tuple[int, str]] = set()
        waiting: list[tuple[exp.Expr, str]] = [(self._query, column)]
        while waiting:
            relation, name = waiting.pop()
            if isinstance(relation, exp.Table):
                found.add((relation.name, name))
            elif (id(relation), name) not in seen:
                seen.add((id(relation), name))
                waiting += self._step_back(relation.unnest(), name)
        return found

    def _step_back(self, query: exp.Expr, name: str) -> Iterator[tuple[exp.Expr, str]]:
        if isinstance(query, exp.SetOperation):
            for side in (query.this, query.expression) if isinstance(query, exp.Union) else (query.this,):
                if not query.args.get("by_name"):
                    yield side, _names(side)[_names(query).index(name)]
                elif name in _names(side):
                    yield side, name
        elif isinstance(query, exp.Select):
            selected = next(each for each in query.selects if each.alias_or_name == name)
            for part in list(_parts(selected, values_only=True)) or _parts(selected, values_only=False):
                if isinstance(part, exp.Column):
                    yield from self._origins(self._scopes[id(query)], part)
                else:
                    yield from ((part, each) for each in _names(part))

    def _origins(self, scope: Scope, column: exp.Column) -> Iterator[tuple[exp.Expr, str]]:
        for alias, (node, source) in scope.selected_sources.items():
            pivots = node.args.get("pivots") or []
            if column.table in (alias, *(pivot.alias for pivot in pivots)):
                is_cte = isinstance(source, exp.Table) and not source.db
                relation = _relation(scope.cte_sources[node.name] if is_cte else source)
                names = _unpivoted(pivots[0], column.name) if pivots else [column.name]
                yield from ((relation, name) for name in names)
                return
        if scope.parent and column.table:
            yield from self._origins(scope.parent, column)


def _names(query: exp.Expr) -> list[str]:
    query = query.unnest()
    if isinstance(query, exp.SetOperation):
        added = _names(query.expression) if query.args.get("by_name") else []
        return list(dict.fromkeys(_names(query.this) + added))
    return query.named_selects if isinstance(query, exp.Select) else []


def _relation(source: exp.Table | Scope) -> exp.Expr:
    if isinstance(source, exp.Table):
        return source
    # Within a recursive CTE, its name stands for the first branch alone.
    cte = source.expression.find_ancestor(exp.CTE) if source.is_cte else None
    return cte.this if cte else source.expression


def _unpivoted(pivot: exp.Pivot, name: str) -> list[str]:
    [field] = pivot.fields
    if name not in (field.this.name, *(each.name for each in pivot.expressions)):
        return [name]
    return [each.name for each in field.expressions]


def _parts(node: exp.Expr, *, values_only: bool) -> Iterator[exp.Expr]:
    """Yield the columns and subqueries of an expression, without those that only choose or order if `values_only`."""
    if isinstance(node, exp.Column | exp.Query):
        yield node
        return
    for child in node.iter_expressions():
        if not (values_only and _only_chooses(node, child)):
            yield from _parts(child, values_only=values_only)


def _only_chooses(node: exp.Expr, child: exp.Expr) -> bool:
    if isinstance(node, exp.If | exp.Case):
        return child.arg_key == "this"
    return isinstance(node, exp.Window | exp.Filter | exp.Order | exp.ArgMax | exp.ArgMin) and child.arg_key != "this"
