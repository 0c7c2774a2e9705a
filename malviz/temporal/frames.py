"""Labels and arrivals as pandas data frames. pandas is loaded only when a frame is made."""

import sys
import warnings
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from malviz.errors import MalvizError
from malviz.words import listing, quote

if TYPE_CHECKING:
    import pandas as pd

LABEL_COLUMNS = ("source", "target", "time")
_HEADINGS = {"source": ("source", "u", "from"), "target": ("target", "v", "to"), "time": ("time", "t")}
_RESERVED = ("arrival", "end")  # for a label's own arrival time: ignoring it would give a wrong verdict
_USERS_FRAME = 5  # `_headings`, `label_columns`, `Given.of`, a public function, and its caller


def frame_of(rows: Iterable[Sequence[object]], columns: Sequence[str] = LABEL_COLUMNS) -> "pd.DataFrame":
    """Return the rows as a data frame with these columns."""
    import pandas as pd

    return pd.DataFrame(list(rows), columns=list(columns))


def is_frame(value: object) -> bool:
    """Return whether the value is a data frame. Whoever has one has loaded pandas."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def label_columns(frame: "pd.DataFrame") -> list[list[Any]]:
    """Return the sources, the targets and the times of a frame of labels."""
    sources, targets, times = (frame[heading].tolist() for heading in _headings(list(frame.columns)))
    text = next((time for time in times if isinstance(time, str)), None)
    if text is not None:
        raise MalvizError(
            f"The frame's times are text, such as {quote(text)}. Convert them with pandas.to_datetime, to_timedelta "
            "or to_numeric, or read the file with malviz.read_timetable."
        )
    return [sources, targets, times]


def _headings(columns: list[Hashable]) -> list[Hashable]:
    """Return the headings of source, target and time. Of three columns, those with other names count in order."""
    plain = {column: str(column).strip().casefold() for column in columns}
    has = f"It has {listing(map(quote, columns), 8)}."
    matches = {role: [column for column in columns if plain[column] in names] for role, names in _HEADINGS.items()}
    if len(plain) < len(columns) or any(len(found) > 1 for found in matches.values()):
        raise MalvizError(f"The frame has several columns that could be its source, target or time. {has}")
    named = {role: found[0] for role, found in matches.items() if found}
    others = [column for column in columns if column not in named.values()]
    for column in others:
        if plain[column] in _RESERVED:
            raise MalvizError(
                f"The frame has a column {quote(column)}, but a label is one moment and has no end of its own. "
                "Drop the column to use the starts alone."
            )
    if len(columns) == len(LABEL_COLUMNS):
        return [named[role] if role in named else others.pop(0) for role in LABEL_COLUMNS]
    if len(named) < len(LABEL_COLUMNS):
        raise MalvizError(f"The frame needs the columns source, target and time, or just three in that order. {has}")
    warnings.warn(f"Of the frame's columns, {listing(map(quote, others))} went unused.", stacklevel=_USERS_FRAME)
    return [named[role] for role in LABEL_COLUMNS]
