import os
import shutil
import subprocess
import sys

import pytest

from tests.support.corpus import EXAMPLES, ROOT
from tests.support.tools import require

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_installed_command_runs_outside_the_checkout(origin, tmp_path):
    project, target = tmp_path / "project", tmp_path / "installed"
    shutil.copytree(ROOT / "grammar_ls", project / "grammar_ls")
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, project)
    if origin == "wheel":
        subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, project], check=True)
        (package,) = tmp_path.glob("*.whl")
    else:
        git = [require("git"), "-C", project, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "All"]):
            subprocess.run([*git, *step], check=True)
        package = f"git+{project.as_uri()}"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, package], check=True)
    shutil.rmtree(project)

    def output(*command):
        environment = os.environ | {"PYTHONPATH": str(target)}
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8", check=True
        ).stdout

    assert output(sys.executable, "-c", "import grammar_ls; print(grammar_ls.__file__)").startswith(str(target))
    assert "<table" in output(target / "bin" / "grammar-ls", "table", EXAMPLES / "expressions.cfg", "--format", "html")
