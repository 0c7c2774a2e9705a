"""Edges as people write them in a line: `a -> b -> c`, `1-2, 1-3` or `Bonn – Ulm: 4`."""

import re
from itertools import pairwise
from typing import NamedTuple

from malviz.formats.text.decoding import trimmed

_BOTH = r"<[-=]{1,3}>|[↔⟷⇄⇔]|\\\[UndirectedEdge\]|\uf3d4"
_FORWARD = r"[-–—=]{1,3}>|[→⟶⇒➔➜]|(?<= )>(?= )|\\\[DirectedEdge\]|\uf3d5"
_BACKWARD = r"<[-–—]{1,3}|[←⟵]"
_PLAIN = r"--++|[–—]|(?<= )[-−](?= )"
SIGN = re.compile(f"{_BOTH}|{_FORWARD}|{_BACKWARD}|{_PLAIN}")
ARROW = re.compile(f"{_BOTH}|{_FORWARD}|{_BACKWARD}")
_TOKEN = f'"[^"]*+"|(?P<both>{_BOTH})|(?P<forward>{_FORWARD})|(?P<backward>{_BACKWARD})|(?P<plain>{_PLAIN}'
_TOKENS = {False: re.compile(_TOKEN + ")"), True: re.compile(_TOKEN + "|-)")}
_LABEL = re.compile(r"(?<!-)-++\[([^\[\]]*+)\](?=-)|(?<= )-++\(?(\d[\d:.]*+)\)?(?=-++[> ])")  # a -[5]-> b, a -5-> b
_STATEMENT = re.compile(r'(?:"[^"]*+"|-\[[^\[\]]*+\]|[^,;\t"-]++|["-])++')
_BULLET = re.compile(r"(?:[-*•]|\d{1,4}[.)]) +(?![-–—<=→])")


class Link(NamedTuple):
    """An edge from `u` to `v`, whose `arrow` is as in `Builder.edge`."""

    u: str
    v: str
    arrow: bool | None
    label: str = ""


def statements(line: str) -> list[str]:
    """The parts of a line between commas, semicolons and tabs, without a bullet or the braces of a set."""
    line = re.sub(r"\t+(?=[-–—<=→])|(?<=[-–—>→])\t+", " ", trimmed(line))
    if bullet := _BULLET.match(line):
        line = line[bullet.end() :]
    line = re.sub(r"^(?:\w+ ?= ?)?(?:Graph\[)?\{|\}\]?;?$", "", line)
    parts = (match[0].strip() for match in _STATEMENT.finditer(line))
    return [part for part in parts if part]


def chain(statement: str) -> list[Link]:
    """Return the links of a statement, or none for a lone name. A bare hyphen is a sign only if there is no other."""
    labels, removed = {}, 0  # by where their sign begins, once they are taken out
    for label in _LABEL.finditer(statement):
        labels[label.start() - removed] = label[label.lastindex or 0]
        removed += len(label[0])
    statement = _LABEL.sub("", statement) if labels else statement
    signs = [m for m in _TOKENS[False].finditer(statement) if m.lastgroup]
    signs = signs or [m for m in _TOKENS[True].finditer(statement) if m.lastgroup]
    signs = [m for m in signs if m.lastgroup != "plain"] if _dashes_are_in_names(signs) else signs
    cuts = [0, *(at for sign in signs for at in sign.span()), len(statement)]
    names = [name_in(statement[start:stop]) for start, stop in zip(cuts[::2], cuts[1::2], strict=True)]
    arrows = {"both": False, "plain": None}
    return [
        Link(
            *(ends[::-1] if sign.lastgroup == "backward" else ends),
            arrows.get(sign.lastgroup or "", True),
            labels.get(sign.start(), ""),
        )
        for sign, ends in zip(signs, pairwise(names), strict=True)
    ]


def _dashes_are_in_names(signs: list[re.Match[str]]) -> bool:
    """As in `Paris - Nord -> Lyon`."""
    return any(m.lastgroup != "plain" for m in signs) and all(len(m[0]) == 1 for m in signs if m.lastgroup == "plain")


def name_in(text: str) -> str:
    """Return a name without the blanks and quotes around it."""
    text = text.strip()
    return text[1:-1].replace('""', '"') if len(text) > 1 and text[0] == text[-1] == '"' else text
