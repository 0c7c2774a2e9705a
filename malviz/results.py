"""The public results."""

import math
import os
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from html import escape

import networkx as nx

from malviz.delivery.model import Plan
from malviz.delivery.whole_steps import road_in
from malviz.formats.stored.workspace import Drawing, Settings, Workspace
from malviz.formats.writers import write_atomically
from malviz.runs.outcome import Outcome
from malviz.temporal.bound import Bound
from malviz.temporal.labeling import Label, Labeling
from malviz.temporal.network import Array, Network
from malviz.times.timetable import Timetable
from malviz.words import listing


class _Proven:
    def __init__(self, outcome: Outcome, graph: nx.Graph) -> None:
        self._outcome = outcome
        self._positions = [position for _, position in graph.nodes.data("pos")]

    @property
    def lower_bound(self) -> int:
        """No answer is smaller than this, or with costs, cheaper."""
        return self._outcome.bound.value

    @property
    def bound_source(self) -> str:
        """Where the lower bound comes from, in words."""
        return self._outcome.bound.source

    @property
    def optimal(self) -> bool:
        """Whether the answer meets the lower bound."""
        return self._outcome.optimal

    @property
    def algorithm(self) -> str:
        return self._outcome.algorithm

    @property
    def seconds(self) -> float:
        return self._outcome.seconds

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a table, graph, workspace, picture or animation. The extension picks which: see docs/formats.md."""
        from malviz.views.export import exporter

        write_atomically(path, exporter(os.fspath(path))(self._workspace(), self._bound()))

    def _bound(self) -> Bound:
        """As the workspace counts it, in the greatest common divisor of the costs."""
        bound, edge_costs = self._outcome.bound, self._outcome.instance.network.edge_costs
        return Bound(-(-bound.value // (math.gcd(*edge_costs.tolist()) or 1)), bound.source)

    def _drawing(self, network: Network) -> Drawing:
        ids = [str(vertex) for vertex in network.vertices]
        if len(set(ids)) < len(ids):  # such as 1 and "1"
            ids = [repr(vertex) for vertex in network.vertices]
        graph = nx.DiGraph() if network.directed else nx.Graph()
        for vertex, name, position in zip(ids, network.names, self._positions, strict=True):
            graph.add_node(vertex, **({"label": name} if name != vertex else {}))
            with suppress(TypeError, ValueError):
                x, y = map(float, position)
                if math.isfinite(x + y):
                    graph.nodes[vertex]["pos"] = x, y
        graph.add_edges_from((ids[u], ids[v]) for u, v in network.ends.tolist())
        return Drawing(graph, None if network.spanning else tuple(ids[v] for v in network.terminals))

    def _workspace(self) -> Workspace:
        instance, network = self._outcome.instance, self._outcome.instance.network
        drawing = self._drawing(network)
        timetable = Timetable.of(drawing.network, self._outcome.labels)
        if network.plain:
            return Workspace(drawing, Settings(instance.age, instance.subgraph, self.algorithm), timetable)
        ids = list(drawing.graph)
        for edge, (u, v) in enumerate(network.ends.tolist()):
            drawing.graph.edges[ids[u], ids[v]]["road"] = road_in(network, edge)
        demands = None if network.demands is None else tuple((ids[u], ids[v]) for u, v in network.demands.tolist())
        plan = Plan.of_steps(instance.age, demands)
        return Workspace(drawing, Settings(algorithm=self.algorithm), timetable, plan=plan)

    def _repr_html_(self) -> str:
        from malviz.views.export import exporter

        page = escape(exporter("player.html")(self._workspace()).decode())
        frame = 'title="The animation" sandbox="allow-scripts" style="width:100%;height:480px;border:0"'
        return f'<p>{escape(str(self))}</p><iframe {frame} srcdoc="{page}"></iframe>'

    def __str__(self) -> str:
        return self._outcome.summary

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self}>"


class Result(_Proven):
    """What `solve` returns."""

    @property
    def labeling(self) -> Labeling:
        return Labeling(self._outcome.instance.network, self._outcome.labels)

    @property
    def cost(self) -> int:
        """The sum of the labels' costs, which without costs is their number."""
        return self._outcome.cost


class _OwnTimes(Labeling):
    """`times` has the caller's time for each step."""

    def __init__(self, network: Network, labels: Array, times: Mapping[int, int]) -> None:
        super().__init__(network, labels)
        self._times = times

    @property
    def age(self) -> int:
        steps = self._network.edge_durations.tolist()
        return max((self._times[step] + steps[edge] - 1 for edge, step in self._labels.tolist()), default=0)

    def __iter__(self) -> Iterator[Label]:
        return ((u, v, self._times[step]) for u, v, step in super().__iter__())


class Thinned(Result):
    """What `thin` returns. It is saved as a plain timetable, in the caller's times and on their `network`."""

    def __init__(self, outcome: Outcome, graph: nx.Graph, network: Network, times: Mapping[int, int]) -> None:
        super().__init__(outcome, graph)
        self._network, self._times = network, times

    @property
    def labeling(self) -> Labeling:
        return _OwnTimes(self._network, self._outcome.labels, self._times)

    def _repr_html_(self) -> str:
        """The player would take every trip for one step."""
        return super()._repr_html_() if self._network.plain else f"<p>{escape(str(self))}</p>"

    def _workspace(self) -> Workspace:
        if self._network.extras:
            warnings.warn(f"The file holds the labels without their {listing(self._network.extras)}.", stacklevel=3)
        drawing = self._drawing(self._network)
        rows = Timetable.of(drawing.network, self._outcome.labels).rows
        return Workspace(
            drawing, timetable=Timetable.spelled((u, v, str(self._times[t]), "A label") for u, v, t in rows)
        )


class SubgraphResult(_Proven):
    """What `sparsest_subgraph` returns. `subgraph` has all vertices and the kept edges, with their attributes."""

    def __init__(self, outcome: Outcome, graph: nx.Graph) -> None:
        super().__init__(outcome, graph)
        self.subgraph = nx.DiGraph() if graph.is_directed() else nx.Graph()
        self.subgraph.add_nodes_from(graph.nodes.data())
        for u, v, _ in Labeling(outcome.instance.network, outcome.labels):
            self.subgraph.add_edges_from([(u, v, {} if graph.is_multigraph() else graph.edges[u, v])])
