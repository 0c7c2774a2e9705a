"""A plan as a workbook: sheets to read, and sheets that read back."""

import datetime
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

import networkx as nx

from malviz.delivery import spelling
from malviz.delivery.check import Check, Trip
from malviz.delivery.minutes import DAY
from malviz.delivery.model import HOURS_MEAN, LEFT_OUT
from malviz.delivery.steps import Steps
from malviz.formats.planning import units
from malviz.formats.planning.books import Cell, book_of
from malviz.formats.planning.sheets import REPORTS
from malviz.temporal.bound import Bound
from malviz.temporal.fastest import direct
from malviz.words import count

Rows = list[list[Cell]]
_TO_CHANGE = (
    "Edit Trips, Roads, Demands, Depots or Settings, and open the workbook in malviz again. "
    "Arrivals and the other sheets are not read back."
)
_MOST_ROUTES = 20_000


def plan_workbook(graph: nx.Graph, check: Check, bound: Bound | None = None) -> bytes:
    """`bound` is the solver's, for `check.steps`."""
    steps, names = check.steps, _names(check.steps)
    trips: Rows = [["From", "To", "Departure", "Arrival", _cost_heading(steps)]]
    trips += [[*_leg(steps, names, trip), _number(steps.roads[trip.edge].cost)] for trip in check.trips]
    trips += [[u, v, _time(steps, leaves)] for u, v, leaves in check.stray]
    routes = list(islice(_routes(check, names), _MOST_ROUTES + 2))
    if len(routes) > _MOST_ROUTES + 1:
        routes[-1] = [f"Only the first {_MOST_ROUTES:,} parcels are listed."]
    summary, boards, parcels = REPORTS[:3]
    reports = {summary: _summary(check, bound), "Trips": trips, boards: _boards(check, names), parcels: routes}
    return book_of(reports | input_sheets(graph, steps))


def input_sheets(graph: nx.Graph, steps: Steps) -> dict[str, Rows]:
    network, plan, names = steps.untimed, steps.plan, _names(steps)
    duration, hours = ("Duration (steps)", "Allowed") if plan.in_steps else ("Time (min)", "Opening hours")
    spell_hours = units.spell_steps if plan.in_steps else spelling.spell_hours
    roads: Rows = [["From", "To", duration, _cost_heading(steps), hours, "One-way"]]
    for (u, v), road in zip(network.ends.tolist(), steps.roads, strict=True):
        exact = not road.minutes * 10**6 % 1
        minutes = _number(road.minutes) if exact else f"{float(road.minutes * 60):.6f} s"
        way = "yes" if network.directed else "no"
        roads.append([names[u], names[v], minutes, _number(road.cost), spell_hours(road.hours), way])
    everyone = network.demands is None and network.spanning
    demands: Rows = [["From", "To"], *([names[u], names[v]] for u, v in ([] if everyone else network.pairs.tolist()))]
    depots: Rows = [["Depot", "X", "Y"]]
    depots += [[name, *map(float, pos or ())] for name, (_, pos) in zip(names, graph.nodes.data("pos"), strict=True)]
    settings: Rows = [["Setting", "Value"]]
    if plan.in_steps:
        settings.append(["Age", "none" if steps.age is None else steps.age])
    else:
        settings.append(["Start", _time(steps, plan.start)])
        settings.append(["Deadline", "earliest" if steps.deadline is None else _time(steps, steps.deadline)])
        settings.append(["Time step (min)", plan.step or "automatic"])
    settings += [["Cost unit", plan.unit]] if plan.unit else []
    settings += [["Demands", "none"]] if not everyone and len(demands) == 1 else []
    return {"Roads": roads, "Demands": demands, "Depots": depots, "Settings": settings}


def _names(steps: Steps) -> list[str]:
    network = steps.untimed
    return list(network.names if len(set(network.names)) == network.n else map(str, network.vertices))


def _cost_heading(steps: Steps) -> str:
    return f"Cost ({steps.plan.unit})" if steps.plan.unit else "Cost"


def _number(value: Fraction) -> int | float:
    return float(value) if value % 1 else int(value)


def _time(steps: Steps, time: Fraction, end: bool = False) -> Cell:
    if steps.plan.in_steps:
        return int(time) - end
    text = spelling.spell_clock(time)
    return datetime.time.fromisoformat(text) if 0 <= time <= DAY - 1 else text


def _leg(steps: Steps, names: list[str], trip: Trip) -> list[Cell]:
    return [names[trip.tail], names[trip.head], _time(steps, trip.leaves), _time(steps, trip.arrives, end=True)]


def _boards(check: Check, names: list[str]) -> Rows:
    legs = (
        _leg(check.steps, names, trip) for trip in sorted(check.departures, key=lambda t: (names[t.tail], t.leaves))
    )
    return [["Depot", "Departure", "To", "Arrival"], *([u, leaves, v, arrives] for u, v, leaves, arrives in legs)]


def _routes(check: Check, names: list[str]) -> Iterator[list[Cell]]:
    steps = check.steps
    yield ["From", "To", "Leaves", "Arrives", "Trips", "Route"]
    for source, target in steps.untimed.pairs.tolist():
        if route := check.route(source, target):
            times = _time(steps, route[0].leaves), _time(steps, route[-1].arrives, end=True)
            way = "".join(f"{names[trip.tail]} ({steps.spell_time(trip.leaves)}) → " for trip in route) + names[target]
            yield [names[source], names[target], *times, len(route), way]
        else:
            yield [names[source], names[target], None, None, None, "stranded"]


def _summary(check: Check, bound: Bound | None) -> Rows:
    steps, network = check.steps, check.steps.untimed
    rows: Rows = [["What", "This plan"], ["Verdict", f"{check.headline}."], ["Cost", steps.spell_cost(check.cost)]]
    if bound:
        optimal = " This plan is optimal." * (check.ok and check.cost == bound.value)
        rows.append(
            ["Proven bound", f"No plan on these time steps costs less than {steps.spell_cost(bound.value)}.{optimal}"]
        )
    if steps.works:
        cost = steps.spell_cost(network.cost(direct(steps.network)))
        rows.append(["Direct delivery", f"{cost}, if every parcel leaves at once by its fastest route."])
    sizes = (
        (network.n, "depot"),
        (network.m, "one-way road" if network.directed else "road"),
        (check.reach.pair_count, "parcel"),
    )
    rows += [["Size", ", ".join(count(*size) for size in sizes) + "."], ["Time step", steps.note]]
    rows.append(
        ["A trip", "goes one way." if network.directed else "carries parcels both ways at once, and is paid once."]
    )
    rows += [["Opening hours", HOURS_MEAN]] if not steps.plan.in_steps and any(r.hours for r in steps.roads) else []
    rows += [["Fault", fault] for fault in check.faults[:20]]
    rows.append(["Left out", LEFT_OUT])
    rows.append(
        [
            "To change it",
            _TO_CHANGE,
        ]
    )
    return rows
