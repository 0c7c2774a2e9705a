"""Results across ages."""

from collections.abc import Mapping
from dataclasses import replace

from malviz.runs.outcome import Outcome


def envelope(outcomes: Mapping[int, Outcome]) -> dict[int, Outcome]:
    """The best for each age: a labeling serves every later age, and a bound holds for every earlier one."""
    best = {}
    for age in sorted(outcomes):
        labels = min((o for other, o in outcomes.items() if other <= age), key=lambda o: o.cost).labels
        bound = max(o.bound for other, o in outcomes.items() if other >= age)
        best[age] = replace(outcomes[age], labels=labels, bound=bound)
    return best
