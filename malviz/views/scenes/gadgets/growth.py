"""What happens to a gadget's count as its copies grow."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from malviz.reductions.claims import solution_size
from malviz.reductions.construction import Construction
from malviz.views.palette import GREEN, GREY, SLATE
from malviz.views.scenes.gadgets.wording import members, unit
from malviz.views.scenes.scene import Bar, Chart
from malviz.words import count

_MANY = 1_000  # copies


class Split(NamedTuple):
    """A solution's size by what it depends on: on nothing, on the copies alone, and on copies and cover."""

    once: int
    upkeep: int
    cover: int


@dataclass(frozen=True)
class Growth:
    """The solutions that one cover gives, for any number of copies."""

    gadget: Construction
    cover_size: int
    subgraph: bool

    @property
    def per_edge(self) -> int:
        """What each line of the picture counts for."""
        return solution_size(self.gadget, self.cover_size, self.subgraph) // self.gadget.blueprint.cost(self.cover_size)

    @property
    def stages(self) -> list[int]:
        """The copies on show, those that the proof takes if they are more, and very many."""
        shown, needed = self.gadget.copies, self.gadget.blueprint.paper_copies
        many = _MANY
        while many < 10 * max(shown, needed):
            many *= 10
        return sorted({shown, max(shown, needed), many})

    def split(self, copies: int) -> Split:
        """The size with so many copies."""
        once = replace(self.gadget.blueprint, copies=0).cost(0)
        without_cover = replace(self.gadget.blueprint, copies=copies).cost(0)
        edges = once, without_cover - once, copies * self.cover_size
        return Split(*(self.per_edge * part for part in edges))

    def chart(self, stages: list[int], remarks: list[str] | None = None) -> Chart:
        """A bar for each of these numbers of copies, which ends on its size and its remark."""
        bars: list[Bar] = []
        for copies, remark in zip(stages, remarks or [""] * len(stages), strict=True):
            split = self.split(copies)
            parts = [
                (size / sum(split), colour, f"{size:,}")
                for size, colour in zip(split, (GREY, SLATE, GREEN), strict=True)
            ]
            total = count(sum(split), unit(self.subgraph))
            bars.append({"name": count(copies, "copy"), "parts": parts, "total": f"{total}{remark}"})
        key = {GREY: "paid once", SLATE: "paid by each copy, whatever the cover", GREEN: "paid for the cover"}
        if not self.split(1).upkeep:
            del key[SLATE]
        title = f"Where the {unit(self.subgraph)}s go, with a cover of {members(self.gadget, self.cover_size)}"
        return {"title": title, "bars": bars, "key": key}
