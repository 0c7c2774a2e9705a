"""What a labeling lesson is, when it is passed, and the lessons that a teacher's link holds."""

from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np

from malviz.app.state.challenges import challenge_obstacle
from malviz.errors import MalvizError
from malviz.formats.stored.link import from_link
from malviz.formats.stored.workspace import Workspace
from malviz.temporal.checking.verdict import Verdict
from malviz.temporal.labeling import merge
from malviz.temporal.reach import Arc
from malviz.times.timetable import Timetable
from malviz.views.layout import placed

Rows = tuple[tuple[str, str, int], ...]


@dataclass(frozen=True)
class Lesson:
    """To pass, give a journey to the `pair`, or else to all pairs, with at `most` so many labels.

    The `slug` names it in addresses and in what browsers keep, so it must never change. A teacher's challenge has no
    `solution`: the solver sets its goal.
    """

    slug: str
    title: str
    task: str
    start: Workspace
    hints: tuple[str, ...] = ()
    moral: str = ""
    solution: Rows = ()
    most: int | None = None
    pair: tuple[str, str] | None = None

    @property
    def age(self) -> int:
        return self.start.settings.age or 0

    @property
    def given(self) -> Rows:
        return (self.start.timetable or Timetable()).rows

    @property
    def asked(self) -> Arc | None:
        vertices = list(self.start.drawing.graph)
        return self.pair and (vertices.index(self.pair[0]), vertices.index(self.pair[1]))

    def verdict(self, rows: Rows) -> Verdict:
        """Rows come from the browser, so those that name no edge or no time of this lesson are left out."""
        graph, network = self.start.drawing.graph, self.start.drawing.network
        index = {vertex: at for at, vertex in enumerate(graph)}
        labels = [
            (int(network.edges_between(index[u], index[v])), time)
            for u, v, time in rows
            if graph.has_edge(u, v) and 1 <= time <= self.age
        ]
        return Verdict(network, merge(np.array(labels)), self.age, str)

    def failing(self, verdict: Verdict) -> Arc | None:
        return next((pair for pair in verdict.reach.failing() if self.asked in (None, pair)), None)

    def passed(self, verdict: Verdict) -> bool:
        return not self.failing(verdict) and (self.most is None or len(verdict.labels) <= self.most)

    def retimed(self, rows: Rows, u: str, v: str, text: str) -> Rows:
        """The rows, with the times in the text as all of this edge's."""
        same = {(u, v)} if self.start.drawing.graph.is_directed() else {(u, v), (v, u)}
        words = text.replace(",", " ").split()
        times = [time for time in range(1, self.age + 1) if str(time) in words]
        return (*(row for row in rows if row[:2] not in same), *((u, v, time) for time in times))


def challenge(workspace: Workspace, slug: str = "challenge", title: str = "Your challenge") -> Lesson:
    """A teacher's own instance. Labels that they made by hand are where the student starts."""
    if obstacle := challenge_obstacle(workspace):
        raise MalvizError(obstacle)
    who = "every terminal" if workspace.drawing.terminals else "every vertex"
    task = f"Give {who} a journey to every other within the age of {workspace.settings.age}, with the fewest labels."
    drawing = replace(workspace.drawing, graph=placed(workspace.drawing.graph))
    start = replace(workspace, drawing=drawing, timetable=workspace.timetable or Timetable())
    return Lesson(slug, title, task, start, ("First connect everything, and then see which labels can go.",))


def challenges(tokens: list[str]) -> tuple[list[Lesson], list[str]]:
    """Those that can be opened, and what is wrong with the others."""
    lessons, errors = [], []
    for number, token in enumerate(tokens, 1):
        title = f"Challenge {number}" if len(tokens) > 1 else "Your challenge"
        try:
            lessons.append(challenge(from_link(token), f"challenge-{sha256(token.encode()).hexdigest()[:12]}", title))
        except MalvizError as error:
            errors.append(f"{title}: {error}")
    return lessons, errors
