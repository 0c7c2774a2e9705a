"""Compiling the kernels, with the Clang in the `ziglang` package, so that users need no compiler of their own."""

import ctypes
import os
import platform
import subprocess
import tempfile
import uuid
from contextlib import suppress
from hashlib import blake2b
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_cache_path

from malviz.errors import MalvizError

SOURCES = Path(__file__).with_name("cpp")
_FLAGS = (
    *("-x", "c++", "-std=c++20", "-O2", "-shared", "-s", "-fvisibility=hidden", "-nostdlib"),
    *("-fno-exceptions", "-fno-rtti", "-fno-stack-protector", "-fno-threadsafe-statics"),
    "-ffp-contract=off",  # so that a seed gives the same result on every processor
)
_KEPT_BUILDS = 3  # as two installations, or two machines, may share the folder


def cache_folder() -> Path:
    """`NUMBA_CACHE_DIR` is an older name for the setting."""
    chosen = os.environ.get("MALVIZ_CACHE_DIR") or os.environ.get("NUMBA_CACHE_DIR")
    return Path(chosen).absolute() if chosen else user_cache_path("malviz", appauthor=False)


def _compiler() -> Path:
    spec = find_spec("ziglang")
    if spec is None or spec.origin is None:
        raise MalvizError("The search is compiled by the ziglang package, which is missing: pip install ziglang")
    return Path(spec.origin).with_name("zig")


def _edition() -> str:
    """It changes with the sources, the compiler and the processor, so that no stale or foreign build is loaded."""
    processor = platform.machine() + os.environ.get("PROCESSOR_IDENTIFIER", "")
    with suppress(OSError), open("/proc/cpuinfo", encoding="utf-8") as facts:
        processor += next((line for line in facts if line.startswith(("flags", "Features"))), "")
    compilers = sorted(path.name for path in _compiler().parents[1].glob("ziglang-*"))
    text = repr((_FLAGS, _own_target(), compilers, platform.system(), processor)).encode()
    return blake2b(text + b"".join(path.read_bytes() for path in sorted(SOURCES.iterdir())), digest_size=8).hexdigest()


def _own_target() -> str:
    """On macOS, `native` would use the installed SDK, which may be newer than zig understands."""
    if platform.system() != "Darwin":
        return "native"
    return "aarch64-macos" if platform.machine() == "arm64" else "x86_64-macos"


def compile_to(output: Path, target: str | None = None) -> None:
    """Build the kernels for one of zig's targets, by default for this machine."""
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run(
            [_compiler(), "cc", "-target", target or _own_target(), *_FLAGS, SOURCES / "exports.cpp", "-o", output],
            env=os.environ | {"ZIG_GLOBAL_CACHE_DIR": scratch, "ZIG_LOCAL_CACHE_DIR": scratch},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
    if done.returncode:
        raise MalvizError(f"The search could not be compiled on this machine: {done.stderr[-500:].strip()}")


def _file_name(edition: str, content: bytes) -> str:
    """The name holds a checksum, as loading a build that was cut short would kill the process."""
    checksum = blake2b(content, digest_size=8).hexdigest()
    return f"malviz-kernels-{edition}-{checksum}.{'dll' if os.name == 'nt' else 'so'}"


def _store(content: bytes, path: Path) -> None:
    """The draft lies beside its place, as on Windows a file keeps the owner-only rights of a temporary folder."""
    draft = path.with_name(f"malviz-kernels-{uuid.uuid4().hex}.draft")
    try:
        draft.write_bytes(content)
        draft.chmod(0o755)
        with suppress(PermissionError):  # Windows, where another process has just built and opened the same file
            draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    if path.read_bytes() != content:
        raise OSError(f"{path} is damaged and cannot be replaced")


def _load_from(folder: Path) -> ctypes.CDLL:
    edition = _edition()
    for path in folder.glob(f"malviz-kernels-{edition}-*"):
        with suppress(OSError):
            if path.name == _file_name(edition, path.read_bytes()):
                return ctypes.CDLL(str(path))
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch, "kernels.dll" if os.name == "nt" else "kernels.so")
        compile_to(output)
        content = output.read_bytes()
    path = folder / _file_name(edition, content)
    _store(content, path)
    with suppress(OSError):
        for old in sorted(folder.glob("malviz-kernels-*"), key=os.path.getmtime)[:-_KEPT_BUILDS]:
            old.unlink()
    return ctypes.CDLL(str(path))


def load() -> ctypes.CDLL:
    """From the cache, or built now. Where the cache cannot be used, each process builds its own.

    Raises a `MalvizError` that says why, if the kernels cannot be built or loaded at all.
    """
    with suppress(OSError, RuntimeError):  # the latter for a user without a home folder
        return _load_from(cache_folder())
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            return _load_from(Path(folder))
    except OSError as error:
        raise MalvizError(f"The search could not be built and loaded on this machine: {error}") from error
