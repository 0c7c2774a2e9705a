"""The landing page: the problem as a story of parcels and vans."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from malviz.app.jobs import solving
from malviz.app.navigation import page
from malviz.app.state.desk import plan_desk
from malviz.app.state.session import kept
from malviz.app.state.shelf import my_shelf
from malviz.app.widgets import address
from malviz.app.widgets.canvas import canvas, events
from malviz.app.widgets.inputs import row, tied, tied_select, time_grid
from malviz.app.widgets.text import headline, notice, prose
from malviz.app.widgets.vault import recent_menu
from malviz.formats.stored.link import from_document, to_document
from malviz.runs.outcome import Outcome
from malviz.temporal.instance import Instance, whole_number
from malviz.views.gallery import COUNTRIES, country
from malviz.views.scenes.parcels import CITIES, SCHEDULES, Delivery, Trips, hour, roads
from malviz.views.scenes.scene import times_by_edge
from malviz.words import count

_STORY = (
    "Every city sends a parcel to every other, by way of the warehouse. A trip takes parcels both ways along one "
    "road, and a parcel can only change to a later trip. How few trips deliver everything by the deadline?"
)
_IN_GENERAL = (
    "This is Minimum Aged Labeling: a trip is a label on an edge, a parcel's route is a journey, and the deadline "
    "is the age."
)


@dataclass(frozen=True)
class _Plan:
    """Trips after the deadline and those of removed cities are kept, in case they come back."""

    trips: Trips
    cities: int = 3
    deadline: int = 4
    plays: int = 0

    @classmethod
    def first(cls) -> "_Plan":
        return cls(SCHEDULES["First try"])

    @classmethod
    def of(cls, data: dict[str, Any]) -> "_Plan":
        trips = {
            city: tuple(sorted({whole_number(t, "time", 1) for t in data["trips"].get(city, ())})) for city in CITIES
        }
        return cls(trips, range(2, len(CITIES) + 1).index(data["cities"]) + 2, range(2, 7).index(data["deadline"]) + 2)

    @property
    def delivery(self) -> Delivery:
        return Delivery(
            {c: tuple(t for t in self.trips.get(c, ()) if t <= self.deadline) for c in CITIES[: self.cities]}
        )


def show() -> None:
    shelf = my_shelf()
    shelf.address["plan"] = ""
    if arrived := shelf.take("plan", lambda text: from_document("plan", text, _Plan.of), _Plan.first):
        st.session_state.plan = arrived
    plan = kept("plan", _Plan.first)

    def change(**parts: object) -> None:
        new = st.session_state.plan = replace(st.session_state.plan, **parts)
        contents = {"trips": new.trips, "cities": new.cities, "deadline": new.deadline}
        shelf.put("plan", to_document("plan", contents), f"{count(new.cities, 'city')} by {hour(new.deadline)}")

    def adopt(trips: Trips) -> None:
        deadline = max(plan.deadline, *map(max, trips.values()))
        change(trips=trips, cities=len(trips), deadline=deadline, plays=plan.plays + 1)

    for event in events("parcels"):
        order = list(SCHEDULES.values())
        at = order.index(plan.delivery.trips) if plan.delivery.trips in order else 0
        adopt(order[(at + event["by"]) % len(order)])
        plan = st.session_state.plan
    delivery = plan.delivery
    left, right = st.columns([7, 5])
    with left:
        headline("The fewest trips that deliver every parcel")
        prose(_STORY)
        title = f"{count(len(delivery.labels), 'trip')}. Does every parcel arrive by {hour(plan.deadline)}?"
        canvas("parcels", delivery.scene(), view=plan.cities, cue=(plan.plays, 0), title=title, dial="schedule")
    with right:
        current = next((name for name, trips in SCHEDULES.items() if trips == delivery.trips), None)
        state = tied("schedule", current, lambda name: adopt(SCHEDULES[name or current or "First try"]), "default")
        st.segmented_control("Three schedules", list(SCHEDULES), format_func=_summary, width="stretch", **state)
        with row():
            tied_select(
                "Deadline", range(2, 7), plan.deadline, lambda time: change(deadline=time), "due", format_func=hour
            )
            st.number_input("Cities", 2, len(CITIES), **tied("cities", plan.cities, lambda n: change(cities=n)))
            recent_menu("plan")
        prose("Or make your own: click the hours at which a van runs.")
        time_grid(
            "trips",
            dict(enumerate(delivery.trips.values())),
            [f"Road to {city}" for city in delivery.trips],
            plan.deadline,
            hour,
            lambda edge, times: change(trips={**st.session_state.plan.trips, CITIES[edge]: tuple(times)}),
        )
        best = solving.solve(Instance(roads(plan.cities).network, plan.deadline)).outcome
        _verdict(delivery, best, plan.deadline)
        if best and best.optimal:
            trips = {CITIES[edge]: tuple(times) for edge, times in sorted(times_by_edge(best.labels).items())}
            st.button("Show an optimal schedule", on_click=adopt, args=(trips,))
        prose(_IN_GENERAL)
        _to_the_planner()
        with row():
            st.page_link(page("lessons"), label="Try the lessons", icon=":material/school:")
            st.page_link(page("studio"), label="Label your own graph", icon=":material/edit:")


def _to_the_planner() -> None:
    def begin() -> None:
        plan_desk().open(country(COUNTRIES[0]), own=False)
        address.put(view="planner")

    prose("Real roads differ in time and cost. The planner takes those, from a country's map or your spreadsheet.")
    with row():
        st.button("Plan a real network", type="primary", icon=":material/local_shipping:", on_click=begin)
        if (document := my_shelf().documents.get("depots")) and document.text:
            st.button("Back to my plan", on_click=lambda: address.put(view="planner"))


def _summary(name: str) -> str:
    delivery = Delivery(SCHEDULES[name])
    return f"{len(delivery.labels)} trips by {hour(delivery.last_delivery or 0)}"


def _verdict(delivery: Delivery, best: Outcome | None, deadline: int) -> None:
    trips, last = count(len(delivery.labels), "trip"), delivery.last_delivery
    if last is None:
        stranded = delivery.strandings()
        more = [f"And {len(stranded) - 2} more."] * (len(stranded) > 2)
        notice("\n".join([f"{trips}, but {count(len(stranded), 'parcel')} stranded.", *stranded[:2], *more]))
    elif best is None or not best.optimal:
        notice(f"{trips}, and the last parcel arrives at {hour(last)}.", "info")
    elif len(delivery.labels) > len(best.labels):
        fewest = f"{len(best.labels)} trips are enough for {hour(deadline)}. Can you find them?"
        notice(f"{trips}, and the last parcel arrives at {hour(last)}. {fewest}", "info")
    else:
        notice(
            f"{trips}, and the last parcel arrives at {hour(last)}. That is proven optimal for {hour(deadline)}.",
            "good",
        )
