import os
from pathlib import Path

import pytest

from malviz.errors import MalvizError
from malviz.formats.writers import write_atomically


def test_the_draft_is_made_in_the_folder_whose_rights_it_should_inherit(tmp_path, monkeypatch):
    folders = []
    replace = os.replace

    def watched(draft, target):
        folders.append(Path(draft).parent)
        replace(draft, target)

    monkeypatch.setattr(os, "replace", watched)
    write_atomically(tmp_path / "out.csv", b"new")
    assert folders == [tmp_path.resolve()]
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("out.csv", b"new")]


def test_a_new_file_has_the_usual_rights_and_an_old_one_keeps_its_own(tmp_path):
    usual, written = tmp_path / "usual", tmp_path / "written"
    usual.touch()
    write_atomically(written, b"first")
    assert written.stat().st_mode == usual.stat().st_mode
    for path in (usual, written):
        path.chmod(0o640)
    write_atomically(written, b"second")
    assert written.stat().st_mode == usual.stat().st_mode


def test_a_failure_leaves_no_draft(tmp_path):
    (tmp_path / "folder").mkdir()
    with pytest.raises(MalvizError, match="Cannot write"):
        write_atomically(tmp_path / "folder", b"new")
    assert [path.name for path in tmp_path.iterdir()] == ["folder"]
