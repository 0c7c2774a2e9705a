"""MIN-REP to DCSS: Theorem 5 and Lemmas 4 to 6. The paper leaves out even diameters; that part is this project's."""

from collections.abc import Hashable, Iterator
from itertools import combinations
from typing import ClassVar

from malviz.reductions.blueprint import Blueprint, Claim, Edge, EdgeSet, Vertex, choice
from malviz.reductions.min_rep import MinRep
from malviz.reductions.source import Cover
from malviz.words import subscript


class RepDiameter(Blueprint[MinRep]):
    """Copies of two joined groups are three steps apart only over an edge between their members."""

    source, chooser = "Theorem 5 and Lemmas 4 to 6; even diameters are this project's construction", "E_con"
    theorem = "Theorem 5 and Corollary 2"
    legend: ClassVar = {
        "choice": "the groups' members",
        "copy": "copies of each group",
        "group": "one for each whole group",
        "helper": "some help in the middle",
    }

    @property
    def _r(self) -> int:
        return len(self.problem.left)

    @property
    def _even(self) -> bool:
        return self.diameter % 2 == 0

    def _tail(self, group: int) -> int:
        return (self.diameter - (3 if group < self._r else 2)) // 2

    def _copies(self) -> Iterator[tuple[int, int]]:
        return ((group, c) for group in range(2 * self._r) for c in range(1, self.copies + 1))

    @property
    def paper_copies(self) -> int:
        return self._r * len(self.problem.left[0])

    def size(self) -> tuple[int, int]:
        members, r = len(self.problem.choices), self._r
        edges = self.cost(members) + len(self.problem.edges) - len(self.problem._demands)
        return members + 2 * r + r * self.copies * (self.diameter - 1) + 1 + self._even, edges

    def cost(self, cover_size: int) -> int:
        r, x = self._r, self.copies
        fixed = 2 * r + len(self.problem.choices) + r * (2 * r - 1)
        return fixed + r * x * (self.diameter - 1) + self._even * (r * x + 1) + x * cover_size

    def vertices(self) -> Iterator[Vertex]:
        for group, members in enumerate(self.problem.left + self.problem.right):
            side, name, about = -1 if group < self._r else 1, self.problem._group_name(group), f"group:{group}"
            yield from (Vertex(choice(member), member, "choice", side, about) for member in members)
            yield Vertex(f"s{group}", f"s({name})", "group", side, about)
            for c in range(1, self.copies + 1):
                yield Vertex(f"c{group}.{c}.0", f"{name},{c}", "copy", 2 * side, about, c)
                for j in range(1, self._tail(group) + 1):
                    yield Vertex(f"c{group}.{c}.{j}", f"{name},{c}{subscript(j)}", "tail", (2 + j) * side, about, c)
        yield Vertex("t", "t", "helper", 0)
        if self._even:
            yield Vertex("h", "h", "helper", 2)

    def edge_sets(self) -> list[EdgeSet]:
        problem, groups = self.problem, self.problem.left + self.problem.right
        instance = ((choice(a), choice(b)) for a, b in problem.edges)
        choosing = ((f"c{g}.{c}.0", choice(member)) for g, c in self._copies() for member in groups[g])
        apart = (pair for pair in combinations(range(len(groups)), 2) if pair not in problem._demands)
        star = [*map(choice, problem.choices), *(f"s{g}" for g in range(len(groups)))]
        sets = [
            EdgeSet(
                "E_mr", "First comes the instance itself: the edges between members of groups.", instance, optional=True
            ),
            EdgeSet(
                "E_con",
                "Each copy of a group is joined to its members, and will keep the edges to the chosen ones.",
                choosing,
                True,
            ),
            EdgeSet(
                "E_so",
                "All copies of a group share one vertex, which keeps them close.",
                ((f"c{g}.{c}.0", f"s{g}") for g, c in self._copies()),
            ),
            EdgeSet(
                "E_ss",
                "Groups that are not joined get a free way of three steps. The others must use the instance's edges.",
                ((f"s{g}", f"s{other}") for g, other in apart),
            ),
            EdgeSet(
                "E_star",
                "The helper t serves all other pairs. Two copies are four steps apart over it.",
                (("t", v) for v in star),
            ),
        ]
        if self.diameter > 3:
            tails = ((f"c{g}.{c}.{j}", f"c{g}.{c}.{j + 1}") for g, c in self._copies() for j in range(self._tail(g)))
            sets.append(
                EdgeSet("E_tail", f"Tails stretch the three steps between two copies to {self.diameter}.", tails)
            )
        if self._even:
            purpose = "The right tails are longer, so h keeps the right copies two steps apart (not in the paper)."
            right = (f"c{g}.{c}.0" for g, c in self._copies() if g >= self._r)
            sets.append(EdgeSet("E_h", purpose, (("h", v) for v in ["t", *right])))
        return sets

    def serving(self, demand: Hashable, option: Cover) -> Edge:
        return choice(option[0]), choice(option[1])

    def hard_pair(self, demand: Hashable) -> Edge:
        assert isinstance(demand, tuple)
        left, right = (f"c{group}.1.{self._tail(group)}" for group in demand)
        return left, right

    def claims(self, optimum: int) -> list[Claim]:
        r, x = self._r, self.copies
        if self.diameter > 3 or optimum > 2 * r:
            return []
        meaning = "One vertex for each group is enough here, so the subgraph is small (Lemma 6)."
        return [Claim("|H*| ≤ |H| ≤ 4rx + 5r²σ", self.cost(optimum), 4 * r * x + 5 * r * self.paper_copies, meaning)]
