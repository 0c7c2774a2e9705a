"""TNTP road networks: metadata in angle brackets, and then one-way links."""

import re

from malviz.errors import MalvizError
from malviz.formats.graphs.builder import Builder
from malviz.formats.text.lines import numbered_lines
from malviz.formats.text.numbers import whole


def read(text: str, builder: Builder) -> None:
    promised = listed = 0
    for at, line in numbered_lines(text):
        if fact := re.match(r"<([^>]*)>\s*(\S*)", line.lower()):
            promised = whole(fact[2], at, "the number of links") if fact[1] == "number of links" else promised
        elif not line.startswith("~"):
            fields = line.replace(";", " ").split()
            ends = fields[:2]
            if len(ends) < 2 or not all(map(str.isdecimal, ends)):
                raise MalvizError(f"Line {at}: expected a link. Of the TNTP files, only the network (_net) is a graph.")
            builder.edge(ends[0], ends[1], True)
            if builder.describing and not builder.timed and len(fields) > 4:  # the format fixes the fields' order
                builder.described.append((ends[0], ends[1], True, {"length": fields[3], "free flow time": fields[4]}))
            listed += 1
    builder.weighted = True
    builder.compare_count(promised, listed)
