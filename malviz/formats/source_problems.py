"""Instances of set cover and MIN-REP."""

import re
from itertools import islice
from typing import Any

from malviz import limits
from malviz.errors import MalvizError
from malviz.formats.graphs.source import Source
from malviz.formats.tables.grid import grid_of
from malviz.formats.text.json_text import name_of, parse
from malviz.formats.text.lines import numbered_lines
from malviz.reductions import MinRep, SetCover
from malviz.words import quote


def read_set_cover(source: Source) -> tuple[SetCover, list[str]]:
    """Read an instance from JSON, OR-Library form or one set a line. Return it with notes on what was assumed."""
    if not source.is_workbook and re.search(r'\A\s*\{\s*["}]|"sets"\s*:', source.text):
        data = _object(source.text, "sets")
        listed = data["sets"]
        if isinstance(listed, list):
            listed = {f"S{at}": members for at, members in enumerate(listed, 1)}
        if not isinstance(listed, dict):
            raise MalvizError("“sets” must map each set's name to a list of its elements.")
        sets = {name_of(name): _names(members, f"The set {quote(name)}") for name, members in listed.items()}
        universe = data.get("universe")
        return SetCover(sets, None if universe is None else _names(universe, "“universe”")), source.notes
    if not source.is_workbook and (problem := _or_library(source.text)):
        return problem, [*source.notes, "Read in OR-Library form. Costs are ignored: every set counts as 1."]
    return _one_a_line(source), [*source.notes, "Read as one set a line."]


def read_min_rep(source: Source) -> tuple[MinRep, list[str]]:
    """Read an instance from JSON. Return it with notes on what was assumed."""
    data = _object(source.text, "left", "right", "edges")
    for key in ("left", "right", "edges"):
        if not isinstance(data[key], list):
            raise MalvizError(f"“{key}” must be a list of lists.")
    left, right, edges = (
        [_names(row, f"Each entry of “{key}”") for row in data[key]] for key in ("left", "right", "edges")
    )
    return MinRep(left, right, edges), source.notes


def _object(text: str, *keys: str) -> dict[str, Any]:
    data = parse(text)
    for key in keys:
        if not isinstance(data, dict) or key not in data:
            raise MalvizError(f"The instance must be a JSON object, and “{key}” is missing from it.")
    return dict(data)


def _names(items: Any, what: str) -> list[str]:
    if not isinstance(items, list):
        raise MalvizError(f"{what} must be a list, not {quote(items)}.")
    return [name_of(item) for item in items]


def _or_library(text: str) -> SetCover | None:
    """Rows and columns, a cost for each column, and then each row's count and columns. None if it is not that."""
    head = re.match(r"\s*([0-9]{1,9})[ \t]+([0-9]{1,9})[ \t]*\n[0-9\s]+\Z", text)
    if not head:
        return None
    rows, columns = int(head[1]), int(head[2])
    words = text.split()
    if not rows or not columns or len(words) < 2 + columns + 2:
        return None
    limits.check(columns, limits.VERTICES, "sets")
    sets: dict[str, list[int]] = {f"S{column}": [] for column in range(1, columns + 1)}
    rest, row = iter(words[2 + columns :]), 0
    for row, size in enumerate(rest, 1):
        holders = [f"S{column}" for column in islice(rest, int(size[:10]))]
        if row > rows or len(holders) != int(size[:10]) or not all(map(sets.__contains__, holders)):
            break
        for holder in holders:
            sets[holder].append(row)
    else:
        if row == rows:
            return SetCover(sets, range(1, rows + 1))
    if row > 5 and columns > 20:  # too much of it fits for this to be chance
        raise MalvizError(
            f"The file begins in OR-Library form, but goes wrong at element {row} of {rows}. Is it cut short?"
        )
    return None


def _one_a_line(source: Source) -> SetCover:
    """`S1: 1 2 3`, `S1 = {1, 2, 3}` or just `1 2 3`. In a sheet, a row is a line."""
    if source.is_workbook:
        lines = [(row.line, "; ".join(row.cells) + ";") for row in source.grid.rows]
    else:
        lines = [(at, line) for at, line in numbered_lines(source.text) if not re.match(r'[#%]|//|"?sep=', line)]
    if (
        len(lines) > 2
        and re.fullmatch(r"[^:=]*[^\W\d]{3}[^:=]*", lines[0][1])
        and not any(re.search(r"[^\W\d]", text) for _, text in lines[1:])
    ):
        source.notes.append(f"Skipped the title {quote(lines.pop(0)[1])}.")
    sets: dict[str, list[str]] = {}
    for at, line in lines:
        named = re.match(r"([^:=,;]+)[:=](.*)", line)
        name, rest = (named[1].strip('" \t'), named[2]) if named else (f"S{len(sets) + 1}", line)
        if name in sets:
            raise MalvizError(f"Line {at}: there is already a set {quote(name)}.")
        rows = grid_of(rest.strip().strip("{}[]") + "\n").rows if '"' in rest else None
        cells = rows[0].cells if rows else re.split(r"[,;\t]" if re.search(r"[,;\t]", rest) else r"\s+", rest)
        stripped = (cell.strip("{}[] \t") for cell in cells)
        members = [member for member in stripped if member]
        if members or named:
            sets[name] = members
        limits.check(len(sets), limits.VERTICES, "sets")
    return SetCover(sets)


def problem_in(document: dict[str, Any]) -> SetCover | MinRep:
    """The instance that a link or a browser's record holds."""
    if "sets" in document:
        return SetCover(document["sets"], document["universe"])
    return MinRep(document["left"], document["right"], document["edges"])
