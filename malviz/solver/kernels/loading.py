"""Finding the compiled kernels. A wheel carries them, and a checkout builds them on first use and caches them."""

import ctypes
import os
import platform
import tempfile
import uuid
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path

from platformdirs import user_cache_path

from malviz.errors import MalvizError
from malviz.solver.kernels import build

_HERE = Path(__file__).parent
_KEPT_BUILDS = 3  # as two installations, or two machines, may share the folder


def cache_folder() -> Path:
    """Where a checkout keeps its builds. `NUMBA_CACHE_DIR` is an older name for the setting."""
    chosen = os.environ.get("MALVIZ_CACHE_DIR") or os.environ.get("NUMBA_CACHE_DIR")
    return Path(chosen).absolute() if chosen else user_cache_path("malviz", appauthor=False)


def _edition() -> str:
    """It changes with the sources, the compiler and the processor, so that no stale or foreign build is loaded."""
    processor = platform.machine() + os.environ.get("PROCESSOR_IDENTIFIER", "")
    with suppress(OSError), open("/proc/cpuinfo", encoding="utf-8") as facts:
        processor += next((line for line in facts if line.startswith(("flags", "Features"))), "")
    compilers = sorted(path.name for path in build.compiler().parents[1].glob("ziglang-*"))
    text = repr((build.FLAGS, build.RELEASE, build.own_target(), compilers, platform.system(), processor)).encode()
    sources = b"".join(path.read_bytes() for path in sorted(build.SOURCES.iterdir()))
    return blake2b(text + sources, digest_size=8).hexdigest()


def _file_name(edition: str, content: bytes) -> str:
    """The name holds a checksum, as loading a build that was cut short would kill the process."""
    checksum = blake2b(content, digest_size=8).hexdigest()
    return f"malviz-kernels-{edition}-{checksum}{build.SUFFIX}"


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
        output = Path(scratch, "kernels")
        build.compile_to(output)
        content = output.read_bytes()
    path = folder / _file_name(edition, content)
    _store(content, path)
    with suppress(OSError):
        for old in sorted(folder.glob("malviz-kernels-*"), key=os.path.getmtime)[:-_KEPT_BUILDS]:
            old.unlink()
    return ctypes.CDLL(str(path))


def _load_own_build() -> ctypes.CDLL:
    """From the cache, or built now. Where the cache cannot be used, each process builds its own."""
    with suppress(OSError, RuntimeError):  # the latter for a user without a home folder
        return _load_from(cache_folder())
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        return _load_from(Path(folder))


def load_carried(folder: Path) -> ctypes.CDLL:
    """The fastest of a wheel's builds that this processor can run."""
    baseline = ctypes.CDLL(str(build.carried(folder, build.BASELINE)))
    if baseline.runs_x86_64_v3():
        return ctypes.CDLL(str(build.carried(folder, build.X86_64_V3)))
    return baseline


def load() -> ctypes.CDLL:
    """The kernels. `MALVIZ_KERNELS` may name a build to use instead, such as one with sanitizers.

    Raises a `MalvizError` that says why, if they cannot be built or loaded at all.
    """
    chosen = os.environ.get("MALVIZ_KERNELS")
    try:
        if chosen:
            return ctypes.CDLL(chosen)
        if build.carried(_HERE, build.BASELINE).exists():
            return load_carried(_HERE)
        return _load_own_build()
    except OSError as error:
        raise MalvizError(f"The search could not be built and loaded on this machine: {error}") from error
