"""What the commands print of a result."""

from typing import Any

from malviz.runs.outcome import Outcome

MOST_LINES, MOST_PAIRS = 40, 1_000


def solved_facts(outcome: Outcome, reading: str) -> dict[str, Any]:
    return {
        "count": len(outcome.labels),
        "cost": outcome.cost,
        "lower_bound": outcome.bound.value,
        "optimal": outcome.optimal,
        "bound_source": outcome.bound.source,
        "seconds": round(outcome.seconds, 3),
        "directed": outcome.instance.network.directed,
        "algorithm": outcome.algorithm,
        "reading": reading,
    }


def shown(verdict: list[str], rows: list[str], total: int, output: str | None) -> str:
    """The first of `total` rows, unless they were saved."""
    more = [f"… and {total - MOST_LINES:,} more. Use -o or --json for all of them."] * (total > MOST_LINES)
    return "\n".join([*verdict, f"Saved as {output}"] if output else [*verdict, *rows[:MOST_LINES], *more])
