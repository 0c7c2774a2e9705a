"""What the user says of a file, and asking them where it can be read in two ways."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

from malviz.errors import MalvizError
from malviz.formats.text.numbers import number
from malviz.words import quote

TIME_UNITS = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86_400}


@dataclass(frozen=True)
class Hints:
    """The user's corrections. None leaves a matter to the reader.

    `columns` are names or numbers from 1: source, target and time, and then any `role=column`.
    For a plan, `time_unit` is that of bare travel times, and `speed` in km/h is for roads that have only lengths.
    `day` is the service day of a GTFS feed, as 2024-12-31.
    """

    directed: bool | None = None
    header: bool | None = None
    columns: tuple[str, ...] | None = None
    sheet: str | None = None
    matrix: bool | None = None
    encoding: str | None = None
    format: str | None = None
    time_unit: str | None = None
    speed: Fraction | None = None
    day: str | None = None

    def measured(self, time_unit: str | None, speed: str | float | None) -> Self:
        """These hints with a time unit and a speed as the user gave them, which are checked."""
        if time_unit is not None and time_unit not in TIME_UNITS:
            raise MalvizError(f"The time unit must be one of {', '.join(TIME_UNITS)}, not {quote(time_unit)}.")
        if speed is None:
            return replace(self, time_unit=time_unit)
        value = number(speed)
        if value is None or not 0.1 <= value <= 10_000:
            raise MalvizError(f"A speed is in kilometres an hour from 0.1 to 10,000, such as 60, not {quote(speed)}.")
        return replace(self, time_unit=time_unit, speed=Fraction(value).limit_denominator(1_000))


class AmbiguityError(MalvizError):
    """A question for the user. `choices` maps each reading, in words, to the hints that select it."""

    def __init__(self, question: str, choices: Mapping[str, Mapping[str, Any]] | None = None) -> None:
        self.question, self.choices = question, choices or {}
        ways = [f"{' '.join(map(_flag, hints.items()))} for {words}" for words, hints in self.choices.items()]
        super().__init__(f"{question} Use {', or '.join(ways)}." if ways else question)


def _flag(hint: tuple[str, Any]) -> str:
    name, value = hint[0].replace("_", "-"), hint[1]
    if value is True:
        return f"--{name}"
    if value is False:
        return "--undirected" if name == "directed" else f"--no-{name}"
    text = ",".join(value) if isinstance(value, tuple) else value
    return f'--{name} "{text}"' if " " in text else f"--{name} {text}"
