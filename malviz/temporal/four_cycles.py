"""Finding the 4-cycles of an undirected network."""

from collections.abc import Iterator

from malviz.temporal.network import Network, per_network


def diagonals(network: Network, order: list[int] | None = None) -> Iterator[tuple[int, int, list[int]]]:
    """(u, w, common neighbours) for opposite corners of 4-cycles. Every 4-cycle occurs in one of them.

    A vertex is deleted after its turn, so taking high degrees first keeps this near linear on sparse graphs.
    """
    heads, first = network.arcs[:, 1].tolist(), network.first_arc.tolist()
    neighbours = [heads[first[v] : first[v + 1]] for v in range(network.n)]
    done = [False] * network.n
    for u in order or sorted(range(network.n), key=lambda v: -len(neighbours[v])):
        done[u] = True
        between: dict[int, list[int]] = {}
        for v in neighbours[u]:
            if not done[v]:
                for w in neighbours[v]:
                    if not done[w]:
                        between.setdefault(w, []).append(v)
        yield from ((u, w, common) for w, common in between.items() if len(common) > 1)


@per_network
def has_four_cycle(network: Network) -> bool:
    """Whether the network has a cycle of four edges."""
    return next(diagonals(network), None) is not None
