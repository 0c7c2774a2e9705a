import ctypes
import platform
import struct
import subprocess
import sys
from pathlib import Path

import pytest

from malviz.errors import MalvizError
from malviz.solver.kernels import build, library, loading

SEARCH = "import malviz, networkx as nx; print(len(malviz.solve(nx.petersen_graph(), 3, iterations=2000).labeling))"


def searched():
    return int(subprocess.check_output([sys.executable, "-c", SEARCH]))


def test_old_builds_are_not_trusted_and_do_not_pile_up(tmp_path, monkeypatch):
    monkeypatch.setenv("MALVIZ_CACHE_DIR", str(tmp_path))
    for edition in range(5):
        (tmp_path / f"malviz-kernels-{edition}.so").write_text("an earlier release")
    (tmp_path / f"malviz-kernels-{loading._edition()}.so").write_text("damaged")
    (tmp_path / "other").touch()
    assert searched() == 20
    assert len(list(tmp_path.iterdir())) == 3 + 1


def test_a_changed_source_gets_a_build_of_its_own(tmp_path, monkeypatch):
    monkeypatch.setattr(build, "SOURCES", tmp_path)
    (tmp_path / "base.h").write_text("one")
    before = loading._edition()
    (tmp_path / "base.h").write_text("two")
    assert loading._edition() != before


def test_the_search_works_where_no_cache_can_be_made(file, monkeypatch):
    monkeypatch.setenv("MALVIZ_CACHE_DIR", file("not a folder", ""))
    assert searched() == 20


def test_the_released_name_of_the_cache_setting_still_counts(tmp_path, monkeypatch):
    monkeypatch.delenv("MALVIZ_CACHE_DIR", raising=False)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    assert loading.cache_folder() == tmp_path


@pytest.mark.parametrize("target", ["x86_64-windows", "aarch64-macos", "aarch64-linux"])
def test_the_kernels_link_for_other_systems(target, tmp_path):
    build.compile_to(tmp_path / "kernels", target)
    assert b"bench_anneal" in (tmp_path / "kernels").read_bytes()


@pytest.fixture(scope="module")
def wheel_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build.compile_for_wheel(folder)
    return folder


def test_every_build_of_a_wheel_finds_the_same_labeling(wheel_folder, monkeypatch):
    search = "import malviz, networkx as nx; print(*malviz.solve(nx.dodecahedral_graph(), 5, iterations=2000).labeling)"
    native = subprocess.check_output([sys.executable, "-c", search])
    for path in {build.carried(wheel_folder, build.BASELINE), Path(loading.load_carried(wheel_folder)._name)}:
        monkeypatch.setenv("MALVIZ_KERNELS", str(path))
        assert subprocess.check_output([sys.executable, "-c", search]) == native


@pytest.mark.skipif((sys.platform, platform.machine()) != ("linux", "x86_64"), reason="it reads /proc/cpuinfo")
def test_a_wheel_loads_the_build_that_suits_the_processor(wheel_folder):
    needed = {"avx2", "bmi1", "bmi2", "f16c", "fma", "abm", "movbe"}
    level = build.X86_64_V3 if needed <= set(Path("/proc/cpuinfo").read_text().split()) else build.BASELINE
    assert loading.load_carried(wheel_folder)._name == str(build.carried(wheel_folder, level))


def test_a_build_with_another_layout_of_the_graph_is_refused(monkeypatch):
    monkeypatch.setattr(library, "Graph", ctypes.c_int)
    with pytest.raises(MalvizError, match="layout"):
        library.bind(loading.load())


def test_a_build_that_was_cut_short_is_made_again(tmp_path, monkeypatch):
    monkeypatch.setenv("MALVIZ_CACHE_DIR", str(tmp_path))
    searched()
    (built,) = tmp_path.iterdir()
    built.write_bytes(built.read_bytes()[:5000])
    assert searched() == 20


def test_the_kernels_load_without_a_home_folder(monkeypatch):
    def nobody(number):
        raise KeyError(number)

    for name in ("HOME", "XDG_CACHE_HOME", "MALVIZ_CACHE_DIR", "NUMBA_CACHE_DIR"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("pwd.getpwuid", nobody)
    assert loading.load().bench_anneal


@pytest.mark.parametrize(("machine", "processor"), [("arm64", 0x0100000C), ("x86_64", 0x01000007)])
def test_on_macos_the_target_is_named(machine, processor, tmp_path, monkeypatch):
    monkeypatch.setattr("platform.system", lambda: "Darwin")
    monkeypatch.setattr("platform.machine", lambda: machine)
    build.compile_to(tmp_path / "kernels")
    mach_o = 0xFEEDFACF
    assert struct.unpack_from("<II", (tmp_path / "kernels").read_bytes()) == (mach_o, processor)
