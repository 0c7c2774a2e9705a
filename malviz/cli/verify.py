"""`malviz verify`."""

import json
from argparse import Namespace
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from malviz.cli import plans
from malviz.cli.inputs import source_of, tell, vertex_named, with_terminals
from malviz.cli.outputs import MOST_PAIRS
from malviz.errors import MalvizError
from malviz.formats.graphs.source import Source
from malviz.formats.hints import Hints
from malviz.formats.opening import open_file, open_timetable
from malviz.formats.stored.workspace import Drawing
from malviz.formats.text.decoding import file_bytes
from malviz.temporal.checking.causes import Cause
from malviz.temporal.checking.diagnosis import attempt
from malviz.temporal.checking.verdict import Verdict
from malviz.temporal.journeys import Hop
from malviz.temporal.reach import Arc
from malviz.times.timetable import Timetable
from malviz.words import count, listing, quote


def run(arguments: Namespace) -> int:
    roads = Source(file_bytes(arguments.graph), arguments.graph, Hints(arguments.directed)) if arguments.graph else None
    drawing, file = None, source_of(arguments)
    if plans.asked_for(arguments, file, roads):
        return plans.verify(arguments, file, roads)
    if roads:
        graph, _ = open_file(roads)
        tell([f"The graph: {graph.reading}"])
        drawing = graph.drawing
    workspace, notes = open_timetable(file, drawing)
    tell([workspace.reading, *notes])
    if workspace.timetable is None or not (workspace.timetable.rows or workspace.drawing.network.n > 1):
        raise MalvizError("This workspace holds no labels.")
    drawing, timetable = with_terminals(workspace.drawing, arguments.terminals), workspace.timetable
    age = workspace.settings.age if arguments.age is None else timetable.scale.tick_by(arguments.age, "--age")
    strict = workspace.settings.strict if arguments.strict is None else arguments.strict
    network, (labels, stray) = (
        drawing.network if strict else drawing.network.non_strict,
        timetable.labels(drawing.network),
    )
    verdict, ids = Verdict(network, labels, age, timetable.scale.spell), drawing.network.vertices
    failing = list(islice(verdict.reach.failing(), MOST_PAIRS))
    facts: dict[str, Any] = {
        "ok": verdict.ok and not stray,
        "count": len(labels),
        "cost": len(labels),
        "late": verdict.late,
        "off_graph": len(stray),
        "reading": workspace.reading,
        "strict": strict,
        "causes": [_cause(verdict, cause) for cause in verdict.causes],
    }
    facts |= {"failing_count": verdict.reach.failing_count, "failing_pairs": [[ids[u], ids[v]] for u, v in failing]}
    lines = [f"{verdict.headline}."]
    facts["remarks"] = list(filter(None, [verdict.age_note, timetable.steps_note(age)]))
    lines += facts["remarks"]
    if stray:
        lines.append(f"On no edge of the graph: {listing(f'{u}–{v} at {verdict.spell(t)}' for u, v, t in stray)}.")
    if failing:
        pairs = listing(f"{network.names[u]}→{network.names[v]}" for u, v in failing[:4])
        lines.append(f"No journey{', for example' * (len(failing) > 4)}: {pairs}.")
        sizes = [count(cause.size, "pair") for cause in verdict.causes]
        lines.append("By cause:")
        for size, cause, told in zip(sizes, verdict.causes, facts["causes"], strict=True):
            example = "→".join(network.names[v] for v in cause.example)
            lines.append(f"  {size:>{max(map(len, sizes))}}  {told['explanation']} Example: {example}.")
    if arguments.pair:
        source, target = (network.index[vertex_named(drawing, name)] for name in arguments.pair)
        facts["pair"] = _pair(verdict, (source, target))
    elif failing:
        facts["pair"] = _pair(verdict, failing[0])
    if arguments.label:
        facts["label"] = _label(verdict, drawing, timetable, *arguments.label)
    lines += [facts[key]["explanation"] for key in ("pair", "label") if key in facts]
    print(json.dumps(facts) if arguments.json else "\n".join(lines))
    return 0 if facts["ok"] else 1


def _hop(verdict: Verdict, hop: Hop | None) -> list[Any] | None:
    return (
        None
        if hop is None
        else [verdict.network.vertices[hop.tail], verdict.network.vertices[hop.head], verdict.spell(hop.time)]
    )


def _cause(verdict: Verdict, cause: Cause) -> dict[str, Any]:
    ids = verdict.network.vertices
    return {
        "kind": cause.kind,
        "count": cause.size,
        "example": [ids[v] for v in cause.example],
        "vertices": [ids[v] for v in cause.vertices],
        "missed": _hop(verdict, cause.missed),
        "explanation": cause.sentence(verdict.network, verdict.spell),
    }


def _pair(verdict: Verdict, pair: Arc) -> dict[str, Any]:
    network, ids, names = verdict.network, verdict.network.vertices, verdict.network.names
    hops, why = attempt(network, verdict.labels, *pair)
    facts: dict[str, Any] = {"source": ids[pair[0]], "target": ids[pair[1]], "reached": why is None}
    facts["journey"] = [_hop(verdict, hop) for hop in hops]
    if why is None:
        way = "".join(f" → {names[v]} at {verdict.spell(time)}" for _, v, time in hops)
        return facts | {"explanation": f"The earliest journey: {names[pair[0]]}{way}."}
    added, explanation = verdict.diagnosis(why)
    mend = None if added is None else [[u, v, verdict.spell(t)] for u, v, t in Timetable.of(network, added).rows]
    return facts | {"missed": _hop(verdict, why.missed), "mend": mend, "explanation": explanation}


def _label(verdict: Verdict, drawing: Drawing, timetable: Timetable, u: str, v: str, time: str) -> dict[str, Any]:
    asked = vertex_named(drawing, u), vertex_named(drawing, v), timetable.scale.tick_by(time, "--label")
    label = replace(timetable, rows=(asked,)).labels(verdict.network)[0]
    rows = np.flatnonzero((verdict.labels == label).all(axis=1) if len(label) else [])
    if not len(rows):
        raise MalvizError(f"The timetable has no label from {quote(u)} to {quote(v)} at {quote(time)} within the age.")
    ids, (pairs, explanation) = verdict.network.vertices, verdict.need(int(rows[0]))
    needing = [[ids[source], ids[target]] for source, target in pairs[:MOST_PAIRS]]
    return {"redundant": not pairs, "needed_by": needing, "explanation": explanation}
