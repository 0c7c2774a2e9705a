"""Times of day, travel times, opening hours and costs, as text."""

from decimal import Context
from fractions import Fraction

from malviz.delivery.model import DAY, Window
from malviz.formats.tables import vocabulary as words


def spell_number(value: Fraction) -> str:
    """Exact, unless it has no end as a decimal."""
    return f"{Context(30).divide(value.numerator, value.denominator):f}"


def spell_clock(time: Fraction) -> str:
    """`06:30`, `06:30:15` or `Day 2 06:30`. Parts of a second count as one."""
    days, seconds = divmod(-(-time * 60 // 1), 60 * DAY)
    clock = f"{seconds // 3600:02}:{seconds // 60 % 60:02}" + f":{seconds % 60:02}" * bool(seconds % 60)
    return f"Day {days + 1} {clock}" if days else clock


def spell_minutes(minutes: Fraction | int) -> str:
    """`45 min` or `1 h 30 min`."""
    hours, rest = divmod(round(Fraction(minutes), 2), 60)
    return " ".join([f"{hours} h"] * bool(hours) + [f"{spell_number(rest)} min"] * bool(rest or not hours))


def spell_hours(hours: tuple[Window, ...] | None) -> str:
    """What `hours_of` reads back."""

    def window(first: Fraction, last: Fraction) -> str:
        end = "24:00" if last == DAY else spell_clock(last % DAY)
        return spell_clock(first % DAY) + f"–{end}" * (last > first)

    if hours is None or any(last - first >= DAY for first, last in hours):
        return ""
    return "; ".join(window(*pair) for pair in hours) or "closed"


def spell_cost(cost: Fraction, unit: str) -> str:
    """`1,204.5 km` or `12.50 €`."""
    whole, _, part = spell_number(cost).partition(".")
    part = part.ljust(2, "0") if part and unit not in words.LENGTHS.values() and unit else part
    return f"{int(whole):,}{'.' * bool(part)}{part} {unit}".strip()
