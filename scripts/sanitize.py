"""Run the solver's tests with the kernels' assertions, AddressSanitizer and UBSan: `python scripts/sanitize.py`.

Arguments go to pytest, in place of the usual choice of tests. It needs Linux and GCC: zig instruments the code but has
no runtime for AddressSanitizer, and GCC's speak the same interface.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from malviz.solver.kernels import build

ROOT = Path(__file__).resolve().parents[1]
TESTS = ["tests/solver", "--ignore=tests/solver/kernels"]  # those make builds of their own
# By -Xclang, as zig would otherwise link runtimes of its own.
UNDEFINED = "alignment,array-bounds,bool,builtin,float-cast-overflow,integer-divide-by-zero,null,pointer-overflow,"
UNDEFINED += "return,shift-base,shift-exponent,signed-integer-overflow,unreachable"
OPTIONS = ("-O1", "-g", "-DMALVIZ_DEBUG", "-fno-omit-frame-pointer", "-Xclang", f"-fsanitize=address,{UNDEFINED}")


def runtime(name: str) -> str:
    """The path of one of GCC's libraries."""
    if sys.platform == "linux" and shutil.which("gcc"):
        path = subprocess.check_output(["gcc", f"-print-file-name={name}"], text=True).strip()
        if Path(path).is_absolute():
            return path
    sys.exit(f"The sanitizers need Linux and GCC's {name}. On Debian or Ubuntu: sudo apt install gcc")


def main(arguments: list[str]) -> int:
    """Build, test, and return pytest's exit code."""
    runtimes = [runtime("libasan.so"), runtime("libubsan.so")]
    with tempfile.TemporaryDirectory() as folder:
        kernels = Path(folder, "kernels.so")
        build.compile_to(kernels, options=OPTIONS)
        settings = {
            "MALVIZ_KERNELS": str(kernels),
            "LD_PRELOAD": " ".join(runtimes),
            "ASAN_OPTIONS": "detect_leaks=0:abort_on_error=1",  # Python does not free everything when it ends
            "UBSAN_OPTIONS": "print_stacktrace=1:abort_on_error=1",
        }
        # A report ends the process, and would be lost if pytest captured the file descriptors.
        command = [sys.executable, "-m", "pytest", "--capture=sys", *(arguments or TESTS)]
        return subprocess.call(command, cwd=ROOT, env=os.environ | settings)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
