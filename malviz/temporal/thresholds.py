"""The ages at which the paper's results change."""

import math

from malviz.temporal.extent import extent
from malviz.temporal.network import Network


def thresholds(network: Network) -> dict[str, int]:
    """The ages at which the paper's results change, by name.

    In a directed graph, 2R stands for the least way in plus way out of a vertex.
    """
    diameter, round_trip = extent(network).diameter, extent(network).round_trip
    return {
        "D": diameter,
        "⌈3D/2⌉": math.ceil(3 * diameter / 2),
        "⌈5D/3⌉": math.ceil(5 * diameter / 3),
        "2R": round_trip,
        "2R+1": round_trip + 1,
        "2D+2": 2 * diameter + 2,
    }
