"""Joining ES modules into one script, as inline code cannot import its neighbours and users have no Node.

It knows the forms that this project uses: `import { a, b } from "./file.js";`, and `export` before a declaration.
"""

import re
from pathlib import Path

_IMPORT = re.compile(r'^import (\{[\w\s,]*\}) from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function|class|const) (\w+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export(?! default))\b.*", re.MULTILINE)


def link(entry: Path) -> str:
    """One module with the entry's code and default export. Each module that it imports keeps a scope of its own."""
    linker = _Linker()
    own_code, _ = linker.translate(entry.resolve())
    return "\n".join([*linker.definitions, own_code])


class _Linker:
    def __init__(self) -> None:
        self.definitions: list[str] = []
        self._variables: dict[Path, str] = {}
        self._exports: dict[Path, list[str]] = {}
        self._begun: set[Path] = set()

    def translate(self, path: Path) -> tuple[str, list[str]]:
        """A module's code with declarations in place of its imports, and the names that it exports."""
        if path in self._begun:
            raise ImportError(f"{path.name} imports itself by way of another module.")
        self._begun.add(path)

        def declaration(statement: re.Match[str]) -> str:
            names, source = statement[1], (path.parent / statement[2]).resolve()
            self._define(source)
            missing = set(re.findall(r"\w+", names)) - set(self._exports[source])
            if missing:
                raise ImportError(f"{path.name} imports {min(missing)}, which {source.name} does not export.")
            return f"const {names} = {self._variables[source]};"

        code = _IMPORT.sub(declaration, path.read_text(encoding="utf-8"))
        exports = [name for _, name in _EXPORT.findall(code)]
        code = _EXPORT.sub(r"\1", code)
        if other := _OTHER_FORM.search(code):
            raise ImportError(f"{path.name} has a form that cannot be linked: {other[0]}")
        return code, exports

    def _define(self, path: Path) -> None:
        if path in self._variables:
            return
        code, self._exports[path] = self.translate(path)
        variable = self._variables[path] = f"module{len(self._variables)}"
        names = ", ".join(self._exports[path])
        self.definitions.append(f"const {variable} = (() => {{\n{code}return {{ {names} }};\n}})();")
