"""The tables of a feed."""

import csv
import io
from collections.abc import Iterator, Sequence

from malviz.errors import MalvizError
from malviz.words import quote


def rows_of(text: str | None, name: str, needed: Sequence[str], optional: Sequence[str] = ()) -> Iterator[list[str]]:
    """Yield each row's cells in these columns, and then where it stands. A file that is absent has no rows."""
    reader = csv.reader(io.StringIO(text or ""))
    try:
        header = [cell.strip().lower() for cell in next(filter(None, reader), needed)]
        for column in needed:
            if column not in header:
                raise MalvizError(f"{name} has no column {quote(column)}.")
        places = [header.index(column) if column in header else len(header) for column in (*needed, *optional)]
        for cells in reader:
            if any(cells[len(header) :]):
                raise MalvizError(f"Line {reader.line_num} of {name} has more cells than there are columns.")
            if any(cells):
                cells += [""] * (len(header) + 1 - len(cells))
                yield [*(cells[at].strip() for at in places), f"Line {reader.line_num} of {name}"]
    except csv.Error as error:
        raise MalvizError(f"Line {reader.line_num} of {name} is damaged: {error}.") from error
