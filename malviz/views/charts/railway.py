"""A plan as a railway diagram: time runs to the right, each depot has a row, and each van is a line."""

from collections.abc import Iterable, Sequence
from itertools import islice

import networkx as nx
import numpy as np
import plotly.graph_objects as go

from malviz.delivery.traffic import Leg, Traffic
from malviz.views.charts.figures import Trace, clock_axis, figure, plain
from malviz.views.palette import GREY, ORANGE, SKY
from malviz.words import count

_MOST_DEPOTS, _NEAREST = 52, 42  # rows: of a whole plan, and of a part
_BUSY = 0.25  # of the largest load, from which a line is thick
_MOST_LINES = 3_000


def depots_in_order(traffic: Traffic, near: Sequence[int] = ()) -> list[int]:
    """The depots with trips, so that those which trips join are close together. Of too many, those `near` these."""
    roads = nx.Graph()
    for leg in traffic.loads:
        roads.add_edge(leg.tail, leg.head, weight=1 + roads.get_edge_data(leg.tail, leg.head, {}).get("weight", 0))
    if len(roads) > _MOST_DEPOTS:
        layers = nx.bfs_layers(roads, [v for v in near if v in roads] or [max(roads, key=roads.degree)])
        roads = roads.subgraph(islice((v for layer in layers for v in layer), _NEAREST))
    return [v for part in nx.connected_components(roads) for v in _lined_up(roads.subgraph(sorted(part)))]


def _lined_up(roads: nx.Graph) -> list[int]:
    """The spectral order, and then each depot in turn goes where the lines are shortest in all."""
    depots = sorted(roads)
    weights = nx.to_numpy_array(roads, depots)
    fiedler = np.linalg.eigh(np.diag(weights.sum(axis=1)) - weights)[1][:, min(1, len(depots) - 1)]
    place, (us, vs) = np.argsort(np.argsort(fiedler * np.sign(fiedler[0] or 1))), np.nonzero(weights)
    spots = np.arange(len(depots))[:, None]
    for depot in [*range(len(depots))] * 4:
        others = place - (place > place[depot])
        tries = others + (others >= spots)
        tries[:, depot] = spots[:, 0]
        place = tries[(np.abs(tries[:, us] - tries[:, vs]) @ weights[us, vs]).argmin()]
    return [depots[at] for at in np.argsort(place)]


def railway(traffic: Traffic, depots: list[int], route: list[Leg], deadline: int) -> go.Figure:
    """The diagram for these depots, in which the `route` stands out with its waits."""
    row, names, clock = {v: at for at, v in enumerate(depots)}, traffic.network.names, traffic.clock
    legs = [leg for leg in traffic.loads if leg.tail in row and leg.head in row][:_MOST_LINES]
    busy = _BUSY * max(traffic.loads.values(), default=0)

    def lines(pieces: Iterable[tuple[int, int, int, int]], **look: object) -> Trace:
        """Each piece goes from one depot and time to another."""
        points = [p for u, v, start, end in pieces for p in ((start, row[u]), (end, row[v]), (None, None))]
        x, y = [x for x, _ in points], [y for _, y in points]
        return {"type": "scatter", "mode": "lines", "x": x, "y": y, "hoverinfo": "skip", "line": look}

    departures: Trace = {"type": "scatter", "mode": "markers", "marker": {"color": GREY, "size": 4}}
    departures |= {"x": [leg.leaves for leg in legs], "y": [row[leg.tail] for leg in legs], "hoverinfo": "text"}
    departures["hovertext"] = [
        plain(f"{names[leg.tail]} {clock(leg.leaves)} to {names[leg.head]} {traffic.arrival(leg)}, ")
        + count(traffic.loads[leg], "parcel")
        for leg in legs
    ]
    stops = [(0, leg.tail) for leg in route[:1]]
    stops += [stop for leg in route for stop in ((leg.leaves, leg.tail), (leg.arrives, leg.head))]
    way: Trace = {"type": "scatter", "mode": "lines", "hoverinfo": "skip", "line": {"color": ORANGE, "width": 4}}
    way |= {"x": [time for time, _ in stops], "y": [row.get(v) for _, v in stops]}
    thin, thick = ([leg[:4] for leg in legs if (traffic.loads[leg] >= busy) == heavy] for heavy in (False, True))
    waits = [(v, v, start, end) for v, start, end in sorted(traffic.waits) if v in row][:_MOST_LINES]
    shown = [plain(names[v] if len(names[v]) < 15 else f"{names[v][:13]}…") for v in depots]
    axis = {"zeroline": False, "automargin": True, "showgrid": True, "fixedrange": True}
    rows = {"tickvals": list(row.values()), "ticktext": shown, "tickfont": {"size": 12 if len(row) < 30 else 9}}
    rule = {"type": "line", "x0": deadline, "x1": deadline, "y0": 0, "y1": 1, "yref": "paper"}
    return figure(
        [
            lines(waits, color=GREY, width=0.8),
            lines(thin, color=SKY, width=1.4),
            lines(thick, color=SKY, width=3),
            way,
            departures,
        ],
        xaxis=axis | clock_axis(traffic.steps, 0, deadline) | {"side": "top"},
        yaxis=axis | rows | {"range": [len(row), -0.7], "ticklabeloverflow": "allow"},
        shapes=[rule | {"line": {"color": GREY, "dash": "dot", "width": 1.5}}],
    )
