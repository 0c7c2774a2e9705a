"""The modules that a file imports from its own folder. They are found by reading, and none of them is run."""

import ast
import hashlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path


def neighbours_digest(path: Path) -> str:
    """A digest that changes with any module that the file imports from its folder, directly or through another."""
    digest = hashlib.sha256()
    waiting, seen = [path], {path}
    while waiting:
        module = waiting.pop()
        try:
            source = module.read_bytes()
        except OSError:  # most imports are of installed packages
            continue
        if module != path:
            digest.update(hashlib.sha256(source).digest())
        imported = sorted(set(_places(source, module.parent, path.parent)) - seen)
        seen.update(imported)
        waiting += imported
    return digest.hexdigest()


def _places(source: bytes, package: Path, folder: Path) -> Iterator[Path]:
    """The files that the source's imports may stand for. Relative ones start at `package`, the others at `folder`."""
    for level, name in _imports(source):
        place = folder
        if level:
            place = package
            for _ in range(level - 1):
                place = place.parent
        for part in name.split("."):
            yield place / f"{part}.py"
            place /= part
            yield place / "__init__.py"


@lru_cache(512)  # the app asks again and again
def _imports(source: bytes) -> tuple[tuple[int, str], ...]:
    """Each imported name, after the number of its leading dots. In `from a import b`, `a.b` may be a module too."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return ()
    names = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [(0, alias.name) for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            prefix = f"{node.module}." if node.module else ""
            names += [(node.level, prefix + alias.name) for alias in node.names]
    return tuple(names)
