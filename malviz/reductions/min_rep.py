"""MIN-REP: the fewest representatives such that any two joined groups have two that are joined."""

from collections import Counter
from collections.abc import Hashable, Iterable

from malviz.errors import MalvizError
from malviz.reductions.source import Cover, SourceProblem, names_of
from malviz.words import count, quote, subscript


class MinRep(SourceProblem):
    """An instance of MIN-REP: choose few vertices, so that any two groups with an edge have one between chosen ones.

    Args:
        left: The groups of one side, as lists of names. Names become strings.
        right: As many groups again. All groups are of one size.
        edges: Pairs of names, one from each side.

    Raises:
        MalvizError: If the groups are uneven or overlap, or an edge does not join the two sides.

    References:
        Kortsarz, "On the Hardness of Approximating Spanners", Algorithmica 30 (2001).

    Examples:
        >>> MinRep([["a1", "a2"]], [["b1", "b2"]], [("a2", "b1")]).greedy()
        ('a2', 'b1')
    """

    def __init__(
        self, left: Iterable[Iterable[object]], right: Iterable[Iterable[object]], edges: Iterable[Iterable[object]]
    ) -> None:
        self.left, self.right = (tuple(names_of(group, "A group") for group in side) for side in (left, right))
        groups = self.left + self.right
        if len(self.left) != len(self.right) or not groups or not groups[0]:
            sizes = f"{count(len(self.left), 'group')} and the right {len(self.right)}"
            raise MalvizError(f"Both sides need equally many groups, none of them empty. The left has {sizes}.")
        for at, group in enumerate(groups):
            if len(group) != len(groups[0]):
                raise MalvizError(
                    f"The groups must be of one size, but {self._group_name(at)} ({quote(', '.join(group))}) "
                    f"has {count(len(group), 'vertex')} and A₁ has {len(groups[0])}."
                )
        self.choices = tuple(name for group in groups for name in group)
        [(commonest, occurrences)] = Counter(self.choices).most_common(1)
        if occurrences > 1:
            raise MalvizError(f"{quote(commonest)} is in more than one group.")
        self._group = {name: at for at, group in enumerate(groups) for name in group}
        self.edges = tuple(dict.fromkeys(map(self._left_to_right, edges)))
        between: dict[Hashable, list[Cover]] = {}
        for a, b in self.edges:
            between.setdefault((self._group[a], self._group[b]), []).append((a, b))
        self._demands = between

    def _left_to_right(self, edge: Iterable[object]) -> tuple[str, str]:
        ends = names_of(edge, "An edge")
        for end in ends:
            if end not in self._group:
                raise MalvizError(f"An edge names {quote(end)}, which is in no group.")
        if len(ends) != 2:
            raise MalvizError(f"An edge joins two different vertices, and {quote(', '.join(ends))} does not.")
        a, b = sorted(ends, key=self._group.__getitem__)
        if not self._group[a] < len(self.left) <= self._group[b]:
            raise MalvizError(f"The edge from {quote(a)} to {quote(b)} lies inside one side.")
        return a, b

    def _group_name(self, at: int) -> str:
        """Groups are numbered from 0, the left ones first."""
        side, number = divmod(at, len(self.left))
        return "AB"[side] + subscript(number + 1)

    def _describe(self, demand: Hashable) -> str:
        assert isinstance(demand, tuple)
        return f"the joined groups {' and '.join(map(self._group_name, demand))}"
