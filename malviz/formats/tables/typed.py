"""Lists that are typed into the app, one record a line, and each line in whichever style."""

import re
from collections.abc import Iterable, Sequence

from malviz.errors import MalvizError
from malviz.formats.tables.grid import FORMULA, Row, grid_of
from malviz.formats.text.lines import numbered_lines
from malviz.formats.text.links import SIGN, chain, statements


def typed_rows(text: str) -> list[Row]:
    """Return the records of a typed list. A chain such as `a - b - c` gives a row for each link."""
    rows = []
    for at, line in numbered_lines(text):
        parts = statements(line) if not line.startswith(("#", "%", "//")) else []
        if (
            len(parts) == 1
            and (SIGN.search(line) or len(line.split()) == 1)
            and (links := chain(parts[0]))
            and all(link.u and link.v for link in links)
        ):
            rows += [Row(at, [link.u, link.v]) for link in links]
            continue
        try:
            rows += [Row(at, cells) for _, cells in grid_of(f"#\n{line}\n").rows]  # not at the top, where `sep=` counts
        except MalvizError as error:
            raise MalvizError(f"Line {at}: a quote is opened here and not closed.") from error
    return rows


def typed_text(rows: Iterable[Sequence[str]]) -> str:
    """What `typed_rows` reads back as these rows."""

    def cell(name: str, alone: bool) -> str:
        if re.fullmatch(r"\w+", name):
            return name
        guard = "'" if not alone and name[:1] == "'" and FORMULA.match(name) else ""
        return '"' + guard + name.replace('"', '""') + '"'

    return "\n".join(", ".join(cell(name, len(row) == 1) for name in row) for row in rows)
