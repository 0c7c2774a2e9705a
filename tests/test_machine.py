import importlib.util
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from malviz.machine import usable_cores

SCRIPT = Path(__file__).parents[1] / "scripts/environment.py"


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({}, 16),
        ({"sys/fs/cgroup/cpu.max": "max 100000"}, 16),
        ({"sys/fs/cgroup/cpu.max": "250000 100000"}, 3),
        ({"proc/self/cgroup": "0::/pods/mine\n", "sys/fs/cgroup/pods/cpu.max": "50000 100000"}, 1),
        ({"sys/fs/cgroup/cpu/cpu.cfs_quota_us": "400000", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000"}, 4),
        ({"sys/fs/cgroup/cpu/cpu.cfs_quota_us": "-1", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000"}, 16),
    ],
)
def test_cores_follow_affinity_and_quota(files, cores, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    assert usable_cores(tmp_path) == cores


@pytest.fixture
def environment(tmp_path, monkeypatch):
    """The script, with real environments but a mock of pip, which is slow to set up. `installs` counts its calls."""
    spec = importlib.util.spec_from_file_location("environment", SCRIPT)
    spec.loader.exec_module(script := importlib.util.module_from_spec(spec))
    script.installs, call = [], subprocess.call

    def without_pip(command, **options):
        if "install" in command:
            return script.installs.append(command)
        if command[1:3] != ["-m", "venv"]:
            return call(command, **options)
        failed = call([*command, "--without-pip"], **options)
        (next(Path(command[3]).glob("lib/*/site-packages")) / "pip.py").touch()
        return failed

    monkeypatch.setattr(subprocess, "call", without_pip)
    (tmp_path / "here").mkdir()
    for name in ("pyproject.toml", "requirements.txt"):
        (tmp_path / "here" / name).touch()
    return script


def test_a_half_made_or_moved_environment_is_made_again(environment, tmp_path):
    (tmp_path / "here/.venv/bin").mkdir(parents=True)
    (tmp_path / "here/.venv/bin/python").symlink_to("nowhere")
    for dev in (True, False):
        environment.prepare(tmp_path / "here", dev)
    assert len(environment.installs) == 1
    there = (tmp_path / "here").rename(tmp_path / "there")
    environment.prepare(there, dev=False)
    assert len(environment.installs) == 2
    assert str(there) in (there / ".venv/bin/activate").read_text()


def test_a_checkout_gets_the_compiler_that_builds_a_wheel(environment, tmp_path):
    environment.prepare(tmp_path / "here", dev=False)
    assert "requirements.txt" in environment.installs[0]
    lines = (SCRIPT.parents[1] / "requirements.txt").read_text().splitlines()
    (compiler,) = (line.split()[0] for line in lines if line.startswith("ziglang"))
    project = tomllib.loads((SCRIPT.parents[1] / "pyproject.toml").read_text())
    assert compiler in project["build-system"]["requires"]
    assert compiler in project["project"]["optional-dependencies"]["dev"]


def test_an_old_or_incomplete_python_is_named(environment, tmp_path, monkeypatch):
    monkeypatch.setattr(environment, "succeeds", lambda *_: False)
    with pytest.raises(SystemExit, match="python3-venv"):
        environment.prepare(tmp_path / "here", dev=False)
    monkeypatch.setattr(sys, "version_info", (3, 9))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11"):
        environment.prepare(tmp_path / "here", dev=False)


@pytest.mark.parametrize("worked_before", [False, True])
def test_after_a_failed_install_another_python_gets_a_new_environment(
    worked_before, environment, tmp_path, monkeypatch
):
    root, call = tmp_path / "here", subprocess.call
    if worked_before:
        environment.prepare(root, dev=False)
        (root / "requirements.txt").write_text("more")
    with monkeypatch.context() as broken:
        broken.setattr(subprocess, "call", lambda command, **options: "install" in command or call(command, **options))
        with pytest.raises(SystemExit, match="pip could not"):
            environment.prepare(root, dev=False)
        (trace := root / ".venv/trace").touch()
        with pytest.raises(SystemExit, match="pip could not"):
            environment.prepare(root, dev=False)
    assert trace.exists()
    monkeypatch.setattr(sys, "version", "another")
    environment.prepare(root, dev=False)
    assert not trace.exists()


def test_for_a_new_python_on_musl_everything_but_or_tools_is_installed(environment, tmp_path, monkeypatch):
    (tmp_path / "here/requirements.txt").write_text("numpy>=2  # a remark\n# a line\nortools>=9; os_name == 'posix'\n")
    monkeypatch.setattr(environment, "NEW_ON_MUSL", "pass")
    environment.prepare(tmp_path / "here", dev=False)
    assert [command[5:] for command in environment.installs] == [["numpy>=2"], ["--no-deps", "--editable", "."]]


@pytest.mark.parametrize(
    ("python", "system", "machine", "required"),
    [
        ("3.11", "linux", "x86_64", True),
        ("3.14", "linux", "aarch64", True),
        ("3.14", "darwin", "arm64", True),
        ("3.14", "win32", "AMD64", True),
        ("3.15", "linux", "x86_64", False),
        ("3.13", "win32", "ARM64", False),
        ("3.13", "linux", "ppc64le", False),
        ("3.13", "freebsd14", "arm64", False),
    ],
)
def test_or_tools_is_required_only_where_it_has_wheels(python, system, machine, required):
    lines = (SCRIPT.parents[1] / "requirements.txt").read_text().splitlines()
    marker = Requirement(next(line for line in lines if line.startswith("ortools"))).marker
    assert marker.evaluate({"python_version": python, "sys_platform": system, "platform_machine": machine}) == required
