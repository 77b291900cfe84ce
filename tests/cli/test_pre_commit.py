"""The commands of the hooks in `.pre-commit-hooks.yaml`, run as pre-commit runs them."""

import re

from tests.support.command import run
from tests.support.corpus import ROOT

HOOKS = (ROOT / ".pre-commit-hooks.yaml").read_text(encoding="utf-8")
CHECK, FORMAT = (entry.split()[1:] for entry in re.findall(r"entry: (.*)", HOOKS))
SETUP = "[metadata]\nname   = example\n"


def test_the_hooks_take_the_grammars_and_pass_over_configuration(tmp_path):
    (tmp_path / "setup.cfg").write_text(SETUP)
    (tmp_path / "g.cfg").write_text("Sum -> Sum + Sum | N\nN -> n\n")
    files = [str(tmp_path / "setup.cfg"), str(tmp_path / "g.cfg")]
    assert run(*FORMAT, *files).returncode == 0
    assert (tmp_path / "g.cfg").read_text() == "Sum -> Sum + Sum | N\nN   -> n\n"
    assert (tmp_path / "setup.cfg").read_text() == SETUP
    assert [run(*CHECK, *each).returncode for each in (files[:1], files)] == [0, 1]
    assert run("format", files[0]).returncode == 2


def test_the_hooks_are_run_on_every_suffix_that_is_read():
    pattern = re.search(r"&grammars (.*)", HOOKS)[1]
    names = ["a.cfg", "a.EBNF", "a.y", "a.y++", "a.lark", "a.py", "a.cfg.bak"]
    assert [name for name in names if re.search(pattern, name)] == names[:5]
