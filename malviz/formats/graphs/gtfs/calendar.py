"""Which of a feed's trips run on the service day that the user picks."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta

from malviz.errors import MalvizError
from malviz.formats.graphs.builder import Builder
from malviz.formats.graphs.gtfs.files import rows_of
from malviz.formats.hints import AmbiguityError
from malviz.words import count, quote

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAYS_LOOKED_AT = 60  # from the feed's first, for days to offer
_MOST_OFFERED = 7


@dataclass
class _Calendar:
    """Services that run every week, as (service, first day, last day, weekdays); and by day, those that differ."""

    weekly: list[tuple[str, date, date, list[bool]]] = field(default_factory=list)
    added: dict[date, set[str]] = field(default_factory=lambda: defaultdict(set))
    removed: dict[date, set[str]] = field(default_factory=lambda: defaultdict(set))

    @property
    def first_day(self) -> date | None:
        return min([*(first for _, first, _, _ in self.weekly), *self.added], default=None)

    def services(self, day: date) -> frozenset[str]:
        usual = {service for service, first, last, runs in self.weekly if first <= day <= last and runs[day.weekday()]}
        return frozenset(usual - self.removed.get(day, set()) | self.added.get(day, set()))


def running_trips(builder: Builder) -> set[str] | None:
    """The trips of the chosen day, or None for all trips. It asks for the day, unless all days are alike."""
    trips_of: dict[str, set[str]] = defaultdict(set)
    for trip, service, _ in rows_of(builder.beside("trips.txt"), "trips.txt", ("trip_id", "service_id")):
        trips_of[service].add(trip)
    calendar, chosen = _calendar(builder), builder.hints.day
    if calendar.first_day is None or not trips_of:
        if chosen is not None:
            raise MalvizError("A day needs the feed's trips.txt and its calendar. Open the whole feed as a zip.")
        builder.notes.append("Without the feed's calendar, the trips of all service days were taken as one day's.")
        return None
    if chosen is None and len(trips_of) == 1:
        return None
    day = None if chosen is None else _day(chosen, "The day")
    services = calendar.services(day) & trips_of.keys() if day else frozenset()
    if services:
        builder.columns = f"service day {day:%a %Y-%m-%d}"
        return set[str]().union(*(trips_of[service] for service in services))
    offers: dict[frozenset[str], date] = {}
    for passed in range(min(_DAYS_LOOKED_AT, (date.max - calendar.first_day).days)):
        some_day = calendar.first_day + timedelta(passed)
        offers.setdefault(calendar.services(some_day).intersection(trips_of), some_day)
    sizes = {day: sum(len(trips_of[service]) for service in services) for services, day in offers.items() if services}
    question = f"No trip runs on {day}." if day else "The feed's days have different trips."
    choices = {f"{day:%a %Y-%m-%d}, {count(size, 'run')}": {"day": str(day)} for day, size in sizes.items()}
    raise AmbiguityError(f"{question} Which service day is meant?", dict(list(choices.items())[:_MOST_OFFERED]))


def _calendar(builder: Builder) -> _Calendar:
    calendar = _Calendar()
    columns = ("service_id", "start_date", "end_date", *_WEEKDAYS)
    for service, first, last, *runs, where in rows_of(builder.beside("calendar.txt"), "calendar.txt", columns):
        calendar.weekly.append((service, _day(first, where), _day(last, where), [flag == "1" for flag in runs]))
    name = "calendar_dates.txt"
    for service, day, kind, where in rows_of(builder.beside(name), name, ("service_id", "date", "exception_type")):
        changes = calendar.added if kind == "1" else calendar.removed
        changes[_day(day, where)].add(service)
    return calendar


def _day(text: str, where: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise MalvizError(f"{where}: {quote(text)} is not a date such as 2024-12-31 or 20241231.") from None
