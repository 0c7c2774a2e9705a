"""`malviz app`: Streamlit, in this process, with the project's settings."""

import tomllib
from argparse import Namespace
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

from malviz.app import internals, launch
from malviz.bundle import STREAMLIT_CONFIG
from malviz.errors import MalvizError
from malviz.own.file import entered, is_file
from malviz.words import quote


def _flags(settings: dict[str, Any], prefix: str = "--") -> Iterator[str]:
    for name, value in settings.items():
        if isinstance(value, dict):
            yield from _flags(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}={str(value).lower() if isinstance(value, bool) else value}"


def run(arguments: Namespace) -> int:
    for word in arguments.algorithm:
        if not is_file(word):
            raise MalvizError(f"--algorithm takes a .py file, not {quote(word, 200)}.")
        entered(word)
    settings = tomllib.loads(STREAMLIT_CONFIG.read_text(encoding="utf-8"))
    settings["server"]["address"] = arguments.host
    if arguments.port is not None:
        settings["server"]["port"] = arguments.port
    if arguments.no_browser:
        settings["server"]["headless"] = True
    if arguments.host in ("0.0.0.0", "::"):
        settings["browser"]["serverAddress"] = "localhost"  # or Streamlit asks a web service for the outside address
    for page in ("parcels", "studio"):  # now, so that the first visitor does not wait for it
        import_module(f"malviz.app.pages.{page}")
    internals.serve(Path(launch.__file__).with_name("script.py"), [*_flags(settings), *arguments.rest])
    return 0
