"""The words that the stories of a gadget share."""

from malviz.reductions import SetCover
from malviz.reductions.construction import Construction
from malviz.words import count


def definition(gadget: Construction) -> str:
    """What the source problem is."""
    if isinstance(gadget.problem, SetCover):
        return "Set cover, on the left: choose the fewest sets that together hold every element."
    return (
        "MIN-REP, on the left: choose the fewest vertices, so that any two groups that share an edge share one between "
        "chosen vertices."
    )


def members(gadget: Construction, number: int) -> str:
    """So many of what a cover is made of."""
    return count(number, "set" if isinstance(gadget.problem, SetCover) else "vertex")


def unit(subgraph: bool) -> str:
    """What a solution is counted in."""
    return "edge" if subgraph else "label"


def solution_word(subgraph: bool) -> str:
    """What a solution is called."""
    return "subgraph" if subgraph else "labeling"
