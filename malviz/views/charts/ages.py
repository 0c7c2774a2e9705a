"""Results across ages."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from malviz.runs.outcome import Outcome
from malviz.temporal.network import Network
from malviz.temporal.thresholds import thresholds

_MOST_AGES = 14


def ages_to_try(network: Network) -> list[int]:
    """All from D to 2D + 2 if they are few. Otherwise the thresholds, and more near D, where the curve is steep."""
    marks = thresholds(network)
    least, span = marks["D"], marks["2D+2"] - marks["D"]
    if span < _MOST_AGES:
        return list(range(least, least + span + 1))
    return sorted({*marks.values(), *(least + np.geomspace(1, span, 8).round().astype(int)).tolist()})


def envelope(outcomes: Mapping[int, Outcome]) -> dict[int, Outcome]:
    """The best for each age: a labeling serves every later age, and a bound holds for every earlier one."""
    best = {}
    for age in sorted(outcomes):
        labels = min((o for other, o in outcomes.items() if other <= age), key=lambda o: o.cost).labels
        bound = max(o.bound for other, o in outcomes.items() if other >= age)
        best[age] = replace(outcomes[age], labels=labels, bound=bound)
    return best
