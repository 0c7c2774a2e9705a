"""What `solve` and `verify` do with a plan."""

import json
from argparse import Namespace
from dataclasses import replace
from fractions import Fraction
from typing import Any

from malviz.cli.inputs import tell, vertex_named, with_terminals
from malviz.cli.outputs import MOST_LINES, MOST_PAIRS
from malviz.delivery.check import Check, Trip
from malviz.delivery.steps import Steps
from malviz.errors import MalvizError
from malviz.formats.graphs.source import Source
from malviz.formats.hints import Hints
from malviz.formats.opening import is_plan, open_plan
from malviz.formats.planning.sheets import has_trips
from malviz.formats.stored.workspace import Workspace, is_workspace
from malviz.formats.text.decoding import file_bytes
from malviz.runs.outcome import Outcome
from malviz.temporal.fastest import direct
from malviz.words import count, listing, quote

_COLUMNS, _CLOCK = ("duration", "cost", "allowed"), ("start", "deadline", "step")


def asked_for(arguments: Namespace, *sources: Source | None) -> bool:
    flagged = any(getattr(arguments, name) is not None for name in (*_COLUMNS, *_CLOCK, "demands"))
    return flagged or any(is_plan(source) for source in sources if source)


def opened(arguments: Namespace, roads: Source, trips: Source | None = None) -> Workspace:
    """Flags go before the files' own settings."""
    flags = {name: value for name, value in vars(arguments).items() if value is not None}
    if "terminals" in flags and "demands" in flags:
        raise MalvizError("Give --terminals or --demands, not both. The terminals of demands are their ends.")
    clocked = any(name in flags for name in _CLOCK)
    if clocked and "age" in flags:
        raise MalvizError("--age counts whole steps. With clock times, give --deadline in its place.")
    for source in filter(None, [roads, trips if trips and trips.data == roads.data else None]):
        columns = (*(source.hints.columns or ()), *(f"{name}={flags[name]}" for name in _COLUMNS if name in flags))
        source.hints = replace(source.hints, columns=columns or None)
    given = {name: (str(flags[name]), f"--{name}") for name in (*_CLOCK, "age") if name in flags}
    demands = arguments.demands and Source(file_bytes(arguments.demands), arguments.demands, Hints())
    workspace, notes = open_plan([roads], given, not clocked, demands or None, trips)
    assert workspace.plan
    if arguments.terminals and workspace.plan.demands is not None:
        raise MalvizError("This plan has demands of its own, so it takes no --terminals.")
    tell([workspace.reading, *notes])
    return replace(workspace, drawing=with_terminals(workspace.drawing, arguments.terminals))


def ignored_lines(workspace: Workspace) -> list[str]:
    """A line for the verdict, if columns of the roads were left out."""
    if not workspace.ignored_columns:
        return []
    return [
        f"Ignored {listing(map(quote, workspace.ignored_columns))}, so this holds for the roads without that data. "
        "Give --deadline or --start to read travel times, costs and opening hours; "
        "or, in whole steps, name each column with --duration, --cost or --allowed."
    ]


def _number(steps: Steps, cost: int) -> int | float:
    value = cost * steps.worth
    return float(value) if value % 1 else int(value)


def _time(steps: Steps, time: Fraction | None) -> int | str | None:
    return None if time is None else int(time) if steps.plan.in_steps else steps.spell_time(time)


def solved_facts(check: Check, outcome: Outcome) -> dict[str, Any]:
    """Costs are in the user's unit, and times are clock times unless the plan is in steps."""
    steps, ids = check.steps, check.steps.untimed.vertices
    costs = {"cost": outcome.cost, "lower_bound": outcome.bound.value, "direct_cost": _direct(steps)}
    facts: dict[str, Any] = {name: _number(steps, cost) for name, cost in costs.items()} | {"unit": steps.plan.unit}
    if not steps.plan.in_steps:
        facts |= {"start": steps.spell(1), "deadline": _time(steps, steps.deadline), "step": int(steps.step)}
    return facts | {"labels": [[ids[trip.tail], ids[trip.head], _time(steps, trip.leaves)] for trip in check.trips]}


def _direct(steps: Steps) -> int:
    return steps.network.cost(direct(steps.network))


def solved_lines(check: Check, outcome: Outcome, ignored: list[str]) -> tuple[list[str], list[str]]:
    """The verdict, with the `ignored` lines before its proof; and the trips."""
    steps, cost = check.steps, check.steps.spell_cost
    proof = "Proven optimal" if outcome.optimal else f"At least {cost(outcome.bound.value)} needed"
    verdict = [
        f"{check.headline}.",
        *ignored,
        f"{proof}{' at this time step' * (not steps.plan.in_steps)}. Direct delivery takes {cost(_direct(steps))}.",
        f"{steps.note} ({outcome.algorithm}, {outcome.seconds:.2f} s; bound: {outcome.bound.source})",
    ]
    if outcome.caveat:
        verdict.append(outcome.caveat)
    return verdict, [f"{check.name(trip)}, arrives at {steps.spell_time(trip.arrives, True)}" for trip in check.trips]


def verify(arguments: Namespace, source: Source, graph: Source | None) -> int:
    """Without a graph, the file is a whole plan, or else a timetable whose rows describe their roads too."""
    if arguments.label or arguments.strict is False:
        raise MalvizError("--label and --non-strict are for plain timetables, not for plans.")
    whole = graph is None and (is_plan(source) or has_trips(source))
    workspace = opened(arguments, graph or replace(source), None if whole else source)
    assert workspace.plan
    if workspace.timetable is None:
        raise MalvizError("This plan holds no trips to check. `malviz solve` finds some.")
    if workspace.plan.deadline is None and not workspace.plan.in_steps and not is_workspace(source):
        raise MalvizError("Give the --deadline that the trips must meet.")
    check = workspace.check
    steps, network = check.steps, check.steps.untimed
    failing = check.stranded[:MOST_PAIRS]
    facts: dict[str, Any] = {"ok": check.ok, "count": len(check.trips), "cost": _number(steps, check.cost)}
    facts |= {"unit": steps.plan.unit, "faults": check.faults, "off_graph": len(check.stray)}
    facts |= {"reading": workspace.reading, "failing_count": check.reach.failing_count}
    facts["ignored_columns"] = workspace.ignored_columns
    facts["failing_pairs"] = [[network.vertices[u], network.vertices[v]] for u, v in failing]
    lines = [f"{check.headline}.", *ignored_lines(workspace), *check.faults[:MOST_LINES]]
    lines += [f"… and {count(len(check.faults) - MOST_LINES, 'more fault')}."] * (len(check.faults) > MOST_LINES)
    if failing:
        lines.append(f"Stranded: {listing(f'{network.names[u]}→{network.names[v]}' for u, v in check.stranded)}.")
    asked = [network.index[vertex_named(workspace.drawing, name)] for name in arguments.pair or ()]
    if pair := asked or [v for first in failing[:1] for v in first]:
        route, ends = check.route(*pair), [network.vertices[v] for v in pair]
        facts["pair"] = {"source": ends[0], "target": ends[1], "reached": route is not None}
        facts["pair"] |= {"journey": [_hop(steps, trip) for trip in route or ()], "explanation": check.why(*pair)}
        lines.append(facts["pair"]["explanation"])
    print(json.dumps(facts) if arguments.json else "\n".join(lines))
    return 0 if check.ok else 1


def _hop(steps: Steps, trip: Trip) -> list[object]:
    return [steps.untimed.vertices[trip.tail], steps.untimed.vertices[trip.head], steps.spell_time(trip.leaves)]
