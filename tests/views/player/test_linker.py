import subprocess

import pytest

from malviz.views.player.linker import link


@pytest.fixture
def linked(tmp_path):
    def link_files(**modules):
        for name, code in modules.items():
            (tmp_path / f"{name}.js").write_text(code + "\n")
        return link(tmp_path / "main.js")

    return link_files


def test_each_module_runs_once_in_a_scope_of_its_own(linked):
    script = linked(
        main='import {\n  left,\n} from "./left.js";\nimport { next } from "./count.js";\nconst own = 7;\n'
        "console.log(left, next(), own);",
        left='import { next } from "./count.js";\nconst own = next();\nexport const left = own;',
        count="let own = 0;\nexport function next() { return ++own; }",
    )
    assert subprocess.check_output(["node", "--input-type=module"], input=script, text=True) == "1 2 7\n"


@pytest.mark.parametrize(
    ("other", "complaint"),
    [
        ("const a = 1;", "imports a, which other.js does not export"),
        ('import { b } from "./main.js";\nexport const a = 1;', "imports itself"),
        ("const a = 1;\nexport { a };", "cannot be linked"),
    ],
)
def test_what_cannot_be_linked_is_named(linked, other, complaint):
    with pytest.raises(ImportError, match=complaint):
        linked(main='import { a } from "./other.js";', other=other)
