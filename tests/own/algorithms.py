"""Correct algorithms as a user would write them, and the same with a bug each."""

import networkx as nx


def gather_and_spread(graph, age):
    centre = nx.center(graph)[0]
    depth = nx.single_source_shortest_path_length(graph, centre)
    top, tree = max(depth.values()), list(nx.bfs_edges(graph, centre))
    yield from ((u, v, top + 1 - depth[v]) for u, v in tree)
    yield "Everything is gathered at the centre."
    yield from ((u, v, top + depth[v]) for u, v in tree)
    yield "And spread again."


def has_time_to_gather(graph, age):
    return age >= 2 * nx.radius(graph)


def all_trees(graph, age, search=nx.bfs_edges):
    for source in graph:
        depth = {source: 0}
        for u, v in search(graph, source):
            depth[v] = depth[u] + 1
            yield u, v, depth[v]


def _through(graph, centre, turn=0):
    depth = nx.single_source_shortest_path_length(graph, centre)
    top = max(depth.values())
    for u, v in nx.bfs_edges(graph, centre):
        yield from [(u, v, top + 1 - depth[v]), (u, v, top + depth[v] - turn)]


def spreads_too_soon(graph, age):
    return _through(graph, nx.center(graph)[0], turn=1)


def gathers_at_the_busiest(graph, age):
    return _through(graph, max(graph, key=graph.degree))


def searches_depth_first(graph, age):
    return all_trees(graph, age, nx.dfs_edges)


def looks_only_three_steps_ahead(graph, age):
    return all_trees(graph, age, lambda graph, source: nx.bfs_edges(graph, source, depth_limit=3))


def takes_one_way_for_both(graph, age):
    return all_trees(graph, age, lambda graph, source: nx.bfs_edges(graph.to_undirected(), source))
