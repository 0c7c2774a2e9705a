"""Make .venv ready, whatever state it is in: `python scripts/environment.py [dev]`.

It needs only the standard library, and its syntax suits any Python 3, so that an old one gets a clear message.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LEAST = (3, 11)
HEALTH = "import pip, sys; sys.exit(sys.version_info < " + repr(LEAST) + " or sys.prefix == sys.base_prefix)"
# OR-Tools has no wheel there, and no marker of a requirement can tell musl.
NEW_ON_MUSL = (
    "import sys, sysconfig; "
    "sys.exit(sys.version_info < (3, 14) or 'musl' not in (sysconfig.get_config_var('HOST_GNU_TYPE') or ''))"
)


def python_in(folder: Path) -> str:
    return str(folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def succeeds(*command: str) -> bool:
    try:
        return not subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    except OSError:
        return False


def create(folder: Path) -> None:
    if sys.version_info < LEAST:
        version = sys.version.split()[0]
        sys.exit("malviz needs Python 3.11 or later, and this is " + version + ". Try: make run PYTHON=python3.12")
    if not succeeds(sys.executable, "-c", "import venv, ensurepip"):
        sys.exit("This Python cannot make an environment. On Debian or Ubuntu: sudo apt install python3-venv")
    shutil.rmtree(str(folder), ignore_errors=True)
    if subprocess.call([sys.executable, "-m", "venv", str(folder)]):
        sys.exit("Could not make " + str(folder))


def made_by_this_python(folder: Path) -> bool:
    check = "import sys; sys.exit([sys.base_prefix, sys.version] != sys.argv[1:])"
    return succeeds(python_in(folder), "-c", check, sys.base_prefix, sys.version)


def install(root: Path, dev: bool) -> None:
    python = python_in(root / ".venv")
    # A checkout needs the compiler, which is in requirements.txt but no dependency of the package.
    steps = [["--requirement", "requirements.txt", "--editable", ".[dev]" if dev else "."]]
    if not dev and succeeds(python, "-c", NEW_ON_MUSL):
        lines = (root / "requirements.txt").read_text(encoding="utf-8").splitlines()
        requirements = [line.partition("#")[0].strip() for line in lines if not line.startswith("ortools")]
        steps = [list(filter(None, requirements)), ["--no-deps", "--editable", "."]]
    pip = [python, "-m", "pip", "install", "--quiet"]
    for arguments in steps:
        if subprocess.call(pip + arguments, cwd=str(root)):
            sys.exit(
                "pip could not install what malviz needs. Its message is above. "
                "Run this again to go on, or try another Python: make run PYTHON=python3.12"
            )


def prepare(root: Path, dev: bool) -> None:
    """The stamp is written last, and names the place, so that a half-made or moved environment is not trusted.

    An environment that works keeps its Python. One whose last install failed gives way to the Python that runs this.
    """
    folder = root / ".venv"
    stamp, unfinished = folder / "malviz.stamp", folder / "malviz.unfinished"
    needs = hashlib.sha256(b"".join((root / name).read_bytes() for name in ("pyproject.toml", "requirements.txt")))
    wanted = [str(root), needs.hexdigest()] + ["dev"] * dev
    found = stamp.read_text(encoding="utf-8").splitlines() if stamp.exists() else []
    failed = not found or unfinished.exists()
    if found[:1] not in ([], wanted[:1]) or not succeeds(python_in(folder), "-c", HEALTH):
        create(folder)
    elif found[: len(wanted)] == wanted:
        return
    elif failed and sys.version_info >= LEAST and not made_by_this_python(folder):
        create(folder)
    unfinished.touch()
    install(root, dev)
    stamp.write_text("\n".join(wanted), encoding="utf-8")
    unfinished.unlink()


if __name__ == "__main__":
    prepare(ROOT, sys.argv[1:] == ["dev"])
