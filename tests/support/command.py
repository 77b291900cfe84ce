import subprocess
import sys

COMMAND = [sys.executable, "-m", "grammar_ls"]


def run(*arguments, stdin="", **options):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", check=False, **options)
