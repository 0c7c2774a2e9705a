"""The timetable in a file that was read with its times."""

from bisect import bisect_left
from collections import defaultdict

from malviz.formats.graphs.builder import Contact, Reading
from malviz.formats.hints import AmbiguityError
from malviz.formats.tables.times import order_notes
from malviz.formats.tables.vocabulary import NO_VALUE, key
from malviz.times.scale import LAST_TICK
from malviz.times.timetable import Timetable
from malviz.words import count, quote


def timetable_of(reading: Reading) -> tuple[Timetable, int, list[str]]:
    """The timetable in a file that was read with its times; how many labels it has; and what was dropped."""
    directed, contacts = reading.graph.is_directed(), [c for c in reading.contacts if c.u != c.v]
    timetable = Timetable.spelled((u, v, time, where) for u, v, _, time, where, _ in contacts)
    _require_instants(contacts, timetable)
    distinct = {(u, v, t) if directed or u < v else (v, u, t) for u, v, t in timetable.rows}
    dropped = len(contacts) - len(distinct)
    repeats = [f"Dropped {count(dropped, 'repeated row')}."] if dropped else []
    return timetable, len(distinct), repeats + order_notes(timetable.scale)


def _require_instants(contacts: list[Contact], timetable: Timetable) -> None:
    """Refuse a contact that begins while another at its vertex goes on, as starts alone then do not decide."""
    if not any(contact.until for contact in contacts):
        return
    starts: dict[str, list[tuple[int, frozenset[str]]]] = defaultdict(list)
    for u, v, tick in sorted(timetable.rows, key=lambda row: row[2]):
        for vertex in (u, v):
            starts[vertex].append((tick, frozenset((u, v))))
    for contact, (u, v, tick) in zip(contacts, timetable.rows, strict=True):
        if contact.until in ("", contact.time):
            continue
        endless = key(contact.until) in NO_VALUE
        last = LAST_TICK if endless else timetable.scale.tick_by(contact.until, contact.where, before=True)
        for vertex in (u, v):
            during = starts[vertex][bisect_left(starts[vertex], (tick,)) : bisect_left(starts[vertex], (last + 1,))]
            if any(edge != {u, v} for _, edge in during):
                raise AmbiguityError(
                    f"{contact.where}: this lasts from {quote(contact.time)} to {quote(contact.until)}, and meanwhile "
                    f"another begins at {quote(vertex)}. A label is one moment, so the verdict could be wrong.",
                    {"the starts alone": {"columns": ("end=",)}},
                )
