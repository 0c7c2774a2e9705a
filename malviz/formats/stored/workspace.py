"""A workspace: graph, positions, problem and labels, as a versioned JSON file."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, get_args

import networkx as nx

from malviz import limits
from malviz.delivery.check import CheckedTrips
from malviz.delivery.clock_steps import to_steps
from malviz.delivery.model import Plan, Road, road_of
from malviz.delivery.steps import Steps
from malviz.errors import MalvizError
from malviz.formats.graphs.builder import Builder
from malviz.formats.graphs.source import Source
from malviz.formats.text.json_text import name_of, parse
from malviz.formats.text.numbers import number
from malviz.temporal.instance import Instance, whole_number
from malviz.temporal.network import Network
from malviz.temporal.spans import ENDLESS
from malviz.times.moments import Kind
from malviz.times.scale import LAST_TICK, Scale
from malviz.times.timetable import Timetable

FORMAT, VERSION = "malviz-workspace", 3
_UPLOADED_KEYS = ("directed", "nodes", "edges", "terminals", "settings", "labels", "scale", "ends")


@dataclass(frozen=True, eq=False)
class Drawing:
    """A graph with string vertices, never changed once it is here. A vertex may have a `label` and a `pos`."""

    graph: nx.Graph
    terminals: tuple[str, ...] | None = None

    @cached_property
    def network(self) -> Network:
        """The numbered graph. No two vertices have the same name in it, so that lists and sentences tell them apart."""
        network = Network.of(self.graph, self.terminals)
        return replace(network, names=_distinct_names(network))


def _distinct_names(network: Network) -> tuple[str, ...]:
    """The names, of which those that repeat get their vertex's id: `Bank (12)`."""
    uses = Counter(network.names)
    if len(uses) == network.n:
        return network.names
    taken, names = set(uses), []
    for vertex, label in zip(network.vertices, network.names, strict=True):
        name = label
        while uses[label] > 1 and name in taken:
            name = f"{name} ({vertex})"
        taken.add(name)
        names.append(name)
    return tuple(names)


@dataclass(frozen=True)
class Settings:
    """The problem and the options of its search.

    With `sparsest`, the age bounds the diameter of a subgraph. Unless `strict`, a timetable's equal times chain.
    """

    age: int | None = None
    sparsest: bool = False
    algorithm: str = "auto"
    time_limit: float = 2.0
    seed: int = 0
    prune: bool = False
    set_size: int | None = None
    strict: bool = True


@dataclass(frozen=True)
class Workspace:
    """A graph with its problem and perhaps its labels: what is saved, linked and undone.

    Without a timetable, the labels are whatever the algorithm finds. `reading` says how its file was read.
    With a `plan`, it is in the user's own units: see `malviz.delivery`. `ignored_columns` are those of its
    roads that count only when they are named. They are not saved. `uploaded` is the workspace as it came from
    a timetable's file, to which the user can go back.
    """

    drawing: Drawing
    settings: Settings = field(default_factory=Settings)
    timetable: Timetable | None = None
    title: str = ""
    reading: str = ""
    plan: Plan | None = None
    ignored_columns: tuple[str, ...] = ()
    uploaded: "Workspace | None" = None

    @cached_property
    def differs_from_upload(self) -> bool:
        """Whether its graph, problem or labels are no longer those that were uploaded. Positions do not count."""
        return self.uploaded is not None and _substance(self) != _substance(self.uploaded)

    @cached_property
    def steps(self) -> Steps:
        """The plan in the solver's whole steps."""
        assert self.plan
        return to_steps(self.drawing.graph, self.drawing.network, self.plan)

    @cached_property
    def check(self) -> CheckedTrips:
        """The plan's trips with their verdict."""
        return CheckedTrips(self.steps, self.timetable or Timetable())

    @property
    def has_own_times(self) -> bool:
        """Whether its ticks stand for other times, such as 9am."""
        return self.timetable is not None and not self.timetable.scale.plain

    @property
    def strict(self) -> bool:
        """Whether equal times do not chain, as they never do in labels that are solved for."""
        return self.settings.strict or self.timetable is None

    @cached_property
    def network(self) -> Network:
        """The network on which its labels are judged."""
        if self.timetable and self.timetable.ends:
            return self.timetable.with_own_ends(self.drawing.network)
        return self.drawing.network if self.strict else self.drawing.network.non_strict

    def instance(self, time_is_up: Callable[[], bool] | None = None) -> Instance:
        if self.plan:
            return self.steps.instance()
        return Instance(self.drawing.network, self.settings.age, self.settings.sparsest, time_is_up)


def _substance(workspace: Workspace) -> tuple[object, ...]:
    """The graph, problem and labels, in a form that can be compared."""
    network, settings, timetable = workspace.network, workspace.settings, workspace.timetable
    problem = network.fingerprint, settings.age, settings.sparsest, settings.strict
    if timetable is None:
        return problem
    labels, strays = timetable.labels(network)
    scale = timetable.scale
    return *problem, labels.tobytes(), set(strays), scale.kind, scale.origin, scale.unit, scale.jumps


def to_json(workspace: Workspace) -> str:
    """The workspace in the latest version. Of its upload, only the parts that differ are written a second time."""
    data = _data(workspace)
    if workspace.uploaded:
        uploaded = _data(workspace.uploaded)
        data["uploaded"] = {key: uploaded.get(key) for key in _UPLOADED_KEYS if uploaded.get(key) != data.get(key)}
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def _data(workspace: Workspace) -> dict[str, object]:
    graph, timetable = workspace.drawing.graph, workspace.timetable
    kept = ("label", "pos", "role")
    data: dict[str, object] = {
        "format": FORMAT,
        "version": VERSION,
        "title": workspace.title,
        "reading": workspace.reading,
        "directed": graph.is_directed(),
        "nodes": [{"id": v} | {key: data[key] for key in kept if key in data} for v, data in graph.nodes.data()],
        "edges": list(graph.edges),
        "terminals": workspace.drawing.terminals,
        "settings": vars(workspace.settings),
        "labels": timetable and timetable.rows,
        "scale": timetable and _scale(timetable.scale),
    }
    if timetable and timetable.ends:
        data["ends"] = {
            "spells": timetable.spells,
            "ticks": [None if end == ENDLESS else end for end in timetable.ends],
        }
    if workspace.plan:
        data["plan"] = _plan_data(workspace.plan, [road_of(graph, u, v) for u, v in graph.edges])
    return data


def _plan_data(plan: Plan, roads: list[Road]) -> dict[str, object]:
    rows = [
        (str(road.minutes), str(road.cost), road.hours and [(str(first), str(last)) for first, last in road.hours])
        for road in roads
    ]
    deadline = None if plan.deadline is None else str(plan.deadline)
    used = {name: value for name, value in vars(plan).items() if value or name not in ("transfer", "unheeded")}
    return used | {"start": str(plan.start), "deadline": deadline, "roads": rows}


def _scale(scale: Scale) -> dict[str, object]:
    jumps = [(tick, str(origin)) for tick, origin in scale.jumps]
    return asdict(scale) | {"origin": str(scale.origin), "unit": str(scale.unit), "jumps": jumps}


def is_workspace(source: Source) -> bool:
    return source.format is not None and source.format.name == "JSON" and f'"{FORMAT}"' in source.text


def from_json(text: str) -> Workspace:
    data = parse(text)
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise MalvizError("This is not a malviz workspace.")
    if data.get("version") not in range(1, VERSION + 1):
        raise MalvizError(
            f"The workspace has version {data.get('version')}, and this malviz reads up to {VERSION}. Upgrade it."
        )
    try:
        texts = name_of(data["title"]), name_of(data.get("reading", ""))
        plan = _plan(data.get("plan"))
        workspace = Workspace(_drawing(data), _settings(data["settings"]), _timetable(data), *texts, plan)
        return replace(workspace, uploaded=_uploaded(data, workspace))
    except MalvizError:
        raise
    except (KeyError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        raise MalvizError(f"The workspace is damaged ({type(error).__name__}: {error}).") from error


def _uploaded(data: dict[str, Any], workspace: Workspace) -> Workspace | None:
    """The upload, which is stored as the parts in which it differs. Versions 1 and 2 have none, nor has a plan."""
    if data.get("uploaded") is None or workspace.plan:
        return None
    differing = data["uploaded"].keys()
    whole = data | {key: data["uploaded"][key] for key in _UPLOADED_KEYS if key in differing}
    drawing = _drawing(whole) if differing & {"directed", "nodes", "edges", "terminals"} else workspace.drawing
    timetable = _timetable(whole) if differing & {"labels", "scale", "ends"} else workspace.timetable
    return replace(workspace, drawing=drawing, settings=_settings(whole["settings"]), timetable=timetable)


def _drawing(data: dict[str, Any]) -> Drawing:
    builder = Builder()
    for node in data["nodes"]:
        x, y = node.get("pos") or (None, None)
        name = name_of(node["id"])
        builder.vertex(name, None, _coordinate(x), _coordinate(y))
        builder.vertices[name] |= {key: name_of(node[key]) for key in ("label", "role") if key in node}
    for u, v in data["edges"]:
        builder.edge(name_of(u), name_of(v))
    terminals = None if data["terminals"] is None else tuple(map(name_of, data["terminals"]))
    drawing = Drawing(builder.finish(bool(data["directed"])).graph, terminals)
    if data.get("plan"):
        listed = sum(len(hours or ()) for _, _, hours in data["plan"]["roads"])
        limits.check(listed, limits.WINDOWS, "windows in the opening hours")
        for (u, v), (minutes, cost, hours) in zip(data["edges"], data["plan"]["roads"], strict=True):
            windows = None if hours is None else tuple((_fraction(first), _fraction(last)) for first, last in hours)
            road = Road(_fraction(minutes), _fraction(cost), windows)
            if data["plan"]["in_steps"]:
                _require_whole_steps(road)
            drawing.graph.edges[name_of(u), name_of(v)]["road"] = road
    _ = drawing.network  # refuses unknown terminals now, not on first use
    return drawing


def _coordinate(value: object) -> float | None:
    coordinate = number(value)
    return coordinate if coordinate is not None and abs(coordinate) <= limits.COORDINATE else None


def _require_whole_steps(road: Road) -> None:
    times = [road.minutes, *(end for window in road.hours or () for end in window)]
    if any(time.denominator > 1 for time in times):
        raise ValueError("a road of a plan in steps has a part of a step")


def _plan(data: dict[str, Any] | None) -> Plan | None:
    if not data:
        return None
    plan = Plan(
        _fraction(data["start"]),
        None if data["deadline"] is None else _fraction(data["deadline"]),
        None if data["step"] is None else _whole(data["step"], "time step", 1),
        None if data["demands"] is None else tuple((name_of(u), name_of(v)) for u, v in data["demands"]),
        name_of(data["unit"]),
        bool(data["in_steps"]),
        _whole(data.get("transfer", 0), "transfer time"),
        tuple(map(name_of, data.get("unheeded", ()))),
    )
    if (plan.start * 60).denominator > 1:
        raise ValueError("the start is not a whole second")
    if not plan.time.has_clock:
        if plan.start != 1 or plan.step != 1 or plan.transfer:
            raise ValueError("a plan in steps starts at 1, and has a step of 1 and no transfer time")
        if plan.deadline is not None and (plan.deadline < 1 or plan.deadline.denominator > 1):
            raise ValueError("the deadline is not a whole step")
    return plan


def _settings(data: dict[str, Any]) -> Settings:
    given = Settings(**{f.name: data[f.name] for f in fields(Settings) if f.name in data})
    time_limit = number(given.time_limit)
    if time_limit is None or time_limit < 0:
        raise ValueError("the time limit is not a number of seconds")
    return Settings(
        None if given.age is None else _whole(given.age, "age"),
        bool(given.sparsest),
        name_of(given.algorithm),
        time_limit,
        _whole(given.seed, "seed"),
        bool(given.prune),
        None if given.set_size is None else _whole(given.set_size, "set size", 1),
        bool(given.strict),
    )


def _timetable(data: dict[str, Any]) -> Timetable | None:
    if data["labels"] is None:
        return None
    limits.check(len(data["labels"]), limits.ROWS, "timetable rows")
    rows = tuple((name_of(u), name_of(v), whole_number(t, "time of a label", 1)) for u, v, t in data["labels"])
    limits.check(max((t for _, _, t in rows), default=0), LAST_TICK, "time steps")
    scale = data["scale"]
    origin, unit = _fraction(scale["origin"]), _fraction(scale["unit"])
    jumps = tuple(sorted((int(tick), _fraction(text)) for tick, text in scale.get("jumps", ())))
    if scale["kind"] not in get_args(Kind) or unit <= 0:
        raise ValueError("no such scale of time")
    spellings = {int(tick): name_of(text) for tick, text in scale["spellings"].items()}
    timetable = Timetable(rows, Scale(scale["kind"], origin, unit, spellings, bool(scale["day_first"]), jumps))
    return _with_ends(timetable, data["ends"]) if data.get("ends") else timetable


def _with_ends(timetable: Timetable, data: dict[str, Any]) -> Timetable:
    spells, ends = bool(data["spells"]), []
    for (_, _, tick), end in zip(timetable.rows, data["ticks"], strict=True):
        if spells and end is None:
            ends.append(ENDLESS)
        else:
            ends.append(whole_number(end, "end of a label", tick))
            limits.check(ends[-1], LAST_TICK, "time steps")
    return replace(timetable, ends=tuple(ends), spells=spells)


def _fraction(text: str) -> Fraction:
    parts = text.split("/")
    limits.check(max(map(len, parts)), limits.DIGITS, "digits in a number of the workspace")
    return Fraction(*map(int, parts))


def _whole(value: object, what: str, least: int = 0) -> int:
    limits.check(len(str(value)), limits.DIGITS, f"digits in the {what}")
    return whole_number(value, what, least)
