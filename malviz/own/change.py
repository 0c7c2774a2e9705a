"""What an algorithm of the user's own can yield besides labels and captions."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Change:
    """Removes labels, or marks vertices and edges, when an algorithm yields it. See `watch`.

    Attributes:
        remove: Labels (u, v, t) to take away.
        vertices: The vertices that are marked from now on, in place of those before. None leaves the marks alone.
        edges: Likewise for edges (u, v).

    Examples:
        >>> import malviz, networkx as nx
        >>> def second_thoughts(graph, age):
        ...     yield from [(0, 1, 1), (0, 1, 2)]
        ...     yield "Two labels."
        ...     yield malviz.Change(remove=[(0, 1, 2)], vertices=[0])
        ...     yield "One is enough."
        >>> list(malviz.watch(second_thoughts, nx.path_graph(2), 2).labeling)
        [(0, 1, 1)]
    """

    remove: Iterable[tuple[Hashable, Hashable, int]] = ()
    vertices: Iterable[Hashable] | None = None
    edges: Iterable[tuple[Hashable, Hashable]] | None = None
