"""Compiling the kernels, with the Clang in the `ziglang` package, so that nobody needs a compiler of their own.

`setup.py` imports this module before any dependency is installed, so it uses only the standard library.
"""

import os
import platform
import subprocess
import sysconfig
import tempfile
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from malviz.errors import MalvizError

SOURCES = Path(__file__).with_name("cpp")
SUFFIX = ".dll" if os.name == "nt" else ".so"
FLAGS = (
    *("-x", "c++", "-std=c++20", "-shared", "-fvisibility=hidden", "-nostdlib"),
    *("-fno-exceptions", "-fno-rtti", "-fno-stack-protector", "-fno-threadsafe-statics"),
    "-ffp-contract=off",  # so that a seed gives the same result on every processor
)
RELEASE = ("-O2", "-s")
BASELINE, X86_64_V3 = "baseline", "x86_64_v3"  # levels of processor, by zig's names
OLDEST_MACOS = "11.0"


def compiler() -> Path:
    """The path of zig. Raises a `MalvizError` if it is not installed."""
    spec = find_spec("ziglang")
    if spec is None or spec.origin is None:
        raise MalvizError("The search is compiled by the ziglang package, which is missing: pip install ziglang")
    return Path(spec.origin).with_name("zig")


def own_target() -> str:
    """Zig's name for this machine. On macOS, `native` would use an SDK that may be newer than zig understands."""
    if platform.system() != "Darwin":
        return "native"
    architecture = "aarch64" if platform.machine() == "arm64" else "x86_64"
    return f"{architecture}-macos.{OLDEST_MACOS}"


def compile_to(output: Path, target: str | None = None, options: Sequence[str] = RELEASE) -> None:
    """Build the kernels for one of zig's targets, by default for this machine and its very processor."""
    command = [compiler(), "cc", "-target", target or own_target(), *FLAGS, *options, SOURCES / "exports.cpp"]
    with tempfile.TemporaryDirectory() as scratch:
        built = Path(scratch, "kernels" + SUFFIX)  # on Windows, the linker leaves further files beside it
        done = subprocess.run(
            [*map(str, command), "-o", str(built)],
            env=os.environ | {"ZIG_GLOBAL_CACHE_DIR": scratch, "ZIG_LOCAL_CACHE_DIR": scratch},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        if done.returncode:
            raise MalvizError(f"The search could not be compiled on this machine: {done.stderr[-500:].strip()}")
        output.write_bytes(built.read_bytes())
    output.chmod(0o755)


def carried(folder: Path, level: str) -> Path:
    """Where a wheel has its build for a level of processor, if `folder` is its copy of this package."""
    return folder / f"kernels-{level}{SUFFIX}"


def compile_for_wheel(folder: Path) -> None:
    """Make one build that runs on any processor of this platform, and on x86-64 a faster one that needs AVX2."""
    levels = [BASELINE]
    if platform.machine() == "x86_64" or sysconfig.get_platform() == "win-amd64":
        levels.append(X86_64_V3)
    for level in levels:
        compile_to(carried(folder, level), options=(*RELEASE, f"-mcpu={level}"))
