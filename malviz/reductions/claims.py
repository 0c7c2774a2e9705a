"""The inequalities of the proofs, with live numbers."""

from dataclasses import replace

from malviz.reductions.blueprint import Claim
from malviz.reductions.construction import Construction
from malviz.reductions.source import BestCover


def solution_size(gadget: Construction, cover_size: int, subgraph: bool) -> int:
    """The edges or labels of the solution that a cover of this size gives."""
    times, ways = 1 if subgraph else gadget.diameter, 2 if gadget.graph.is_directed() else 1
    return gadget.blueprint.cost(cover_size) * times * ways


def covers_paid(gadget: Construction, subgraph: bool) -> int:
    """For how many covers the proof makes each copy pay. At age 2, its labels hold one at each time."""
    return 2 if gadget.diameter == 2 and not subgraph else 1


def largest_cover_in_the_limit(gadget: Construction, cover_size: int, subgraph: bool) -> int:
    """The most that the cover in an optimal solution can have with very many copies, given one of this size."""
    costs = [replace(gadget.blueprint, copies=copies).cost(cover_size) for copies in (gadget.copies, gadget.copies + 1)]
    per_edge = solution_size(gadget, cover_size, subgraph) // costs[0]
    return per_edge * (costs[1] - costs[0]) // covers_paid(gadget, subgraph)


def claims(gadget: Construction, best: BestCover, found: tuple[int, int] | None, subgraph: bool) -> list[Claim]:
    """Return the claims whose premises hold.

    `found` is the size of a feasible solution, and of the cover read off it.
    """
    x, optimum, name = gadget.copies, len(best.cover), "H" if subgraph else "λ"
    result = []
    if found:
        twice = covers_paid(gadget, subgraph) == 2
        meaning = f"Each copy pays for {'two covers' if twice else 'a cover'} of at least k, the smallest read off."
        formula, payments = (f"2xk ≤ |{name}|", 2) if twice else (f"xk ≤ |{name}|", 1)
        result.append(Claim(formula, payments * x * found[1], found[0], meaning))
        if best.optimal:
            result.append(
                Claim("k* ≤ k", optimum, found[1], "What is read off is a cover, so it cannot beat the best.")
            )
    for claim in gadget.blueprint.claims(optimum) if best.optimal else ():
        meaning = claim.meaning
        if gadget.diameter > 2 and not subgraph:
            meaning += f" A labeling takes {gadget.diameter} times as much (Lemma 1)."
        if gadget.graph.is_directed():
            meaning += " With directions, it all doubles (Theorem 12)."
        result.append(claim._replace(meaning=meaning))
    return result


def promise(gadget: Construction, best: BestCover, size: int, subgraph: bool) -> str:
    """What the proof says of the cover in a solution of this size, and what it does not.

    Each copy pays for the cover that it holds. And an optimal solution is no larger than the one that a smallest
    cover gives, whose size grows by a fixed amount with each copy.
    """
    x, choices, name = gadget.copies, len(gadget.problem.choices), "H" if subgraph else "λ"
    payments = covers_paid(gadget, subgraph)
    most = size // (payments * x)
    text = f"Here the proof promises only k ≤ |{name}| / {'2x' if payments == 2 else 'x'}, or at most {most:,}"
    text += f", which says nothing, as there are just {choices} to choose from." if most >= choices else "."
    limit = largest_cover_in_the_limit(gadget, len(best.cover), subgraph)
    if limit > len(best.cover):
        return (
            f"{text} With very many copies and an optimal solution that becomes k ≤ {limit:,}, beside a cover of "
            f"{len(best.cover)}. It never promises a smallest cover."
        )
    return f"{text} With enough copies, an optimal solution holds a cover of at most {limit:,}."
