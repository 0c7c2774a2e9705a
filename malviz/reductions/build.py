"""Choose the construction, and check its size before building it."""

from bisect import bisect_left
from dataclasses import replace

from malviz import limits
from malviz.errors import MalvizError
from malviz.reductions.blueprint import Blueprint
from malviz.reductions.construction import Construction
from malviz.reductions.cover_age_two import CoverAgeTwo
from malviz.reductions.cover_diameter import CoverDiameter
from malviz.reductions.gadget import Gadget
from malviz.reductions.min_rep import MinRep
from malviz.reductions.rep_diameter import RepDiameter
from malviz.reductions.set_cover import SetCover
from malviz.reductions.source import SourceProblem
from malviz.temporal.instance import whole_number


def blueprint_of(problem: SourceProblem, diameter: int, copies: int | None = None) -> Blueprint[SourceProblem]:
    """Choose the construction for this problem and diameter. Nothing is built yet."""
    blueprint: Blueprint[SourceProblem]
    if isinstance(problem, MinRep):
        blueprint = RepDiameter(problem, whole_number(diameter, "diameter of a MIN-REP gadget", 3), 1)
    elif isinstance(problem, SetCover):
        diameter = whole_number(diameter, "diameter", 2)
        blueprint = (CoverAgeTwo if diameter == 2 else CoverDiameter)(problem, diameter, 1)
    else:
        raise MalvizError(f"The problem must be a SetCover or a MinRep, not {type(problem).__name__}.")
    x = blueprint.paper_copies if copies is None else whole_number(copies, "number of copies", 1)
    return replace(blueprint, copies=x)


def build_gadget(
    problem: SetCover | MinRep, diameter: int, copies: int | None = None, *, directed: bool = False
) -> Gadget:
    """Build the graph whose small labelings and subgraphs hold small covers of the problem.

    Args:
        problem: The instance to reduce from.
        diameter: The gadget's diameter: from 2 for set cover, and from 3 for MIN-REP.
        copies: The paper's x. By default, as many as its proof needs.
        directed: Make every edge two arcs, which gives an instance of DMAL.

    Returns:
        A gadget. Every cover gives a feasible solution of it, and every feasible solution holds a cover for each copy.

    Raises:
        MalvizError: If the diameter is too small, or the gadget would be too large. It then says how many copies fit.

    References:
        Carnevale, D'Angelo and Olsen, arXiv 2504.16837: Theorem 2 for set cover at age 2, Theorem 5 for MIN-REP, and
        Theorem 12 for directions. MIN-REP at even diameters is this project's construction.

    Examples:
        >>> gadget = build_gadget(SetCover({"A": [1, 2], "B": [2, 3]}), diameter=2, copies=1)
        >>> len(gadget.graph), gadget.diameter
        (9, 2)
    """
    return Gadget(construct(problem, diameter, copies, directed))


def construct(problem: SourceProblem, diameter: int, copies: int | None = None, directed: bool = False) -> Construction:
    """Build the gadget, unless it would be too large."""
    blueprint = blueprint_of(problem, diameter, copies)
    ways = 2 if directed else 1

    def too_large(x: int) -> bool:
        vertices, edges = replace(blueprint, copies=x).size()
        return vertices > limits.VERTICES or edges * ways > limits.EDGES

    if too_large(blueprint.copies):
        vertices, edges = blueprint.size()
        most = bisect_left(range(1, limits.VERTICES), True, key=too_large)
        advice = (
            f"Up to x = {most:,} would fit." if most else "Not even one copy fits: use a smaller instance or diameter."
        )
        raise MalvizError(
            f"With x = {blueprint.copies:,} copies the gadget would have {vertices:,} vertices and "
            f"{edges * ways:,} edges, and the limits are {limits.VERTICES:,} and {limits.EDGES:,}. {advice}"
        )
    return Construction(blueprint, directed)
