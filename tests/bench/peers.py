"""Timing whole processes: ours, Bison and Lark."""

import importlib.util
import shutil
import subprocess
import sys
import time
from statistics import median

from grammar_ls.snapshot import Snapshot
from grammar_ls.text.decoding import read_file
from tests.bench.grammars import for_bison, for_lark

_LARK = """
import sys, time, lark
start = time.perf_counter()
lark.Lark(open(sys.argv[1]).read(), parser="lalr")
print(time.perf_counter() - start)
"""


def load(path):
    return Snapshot.of_file(path.name, read_file(path).text)


def process_time(command, folder, timeout=None):
    """In milliseconds. Infinite if the time runs out."""
    start = time.perf_counter()
    try:
        subprocess.run(command, cwd=folder, capture_output=True, check=False, timeout=timeout)
    except subprocess.TimeoutExpired:
        return float("inf")
    return 1000 * (time.perf_counter() - start)


def bison_command(path, snapshot, folder):
    """A twin beside the grammar is used as it is. None without Bison."""
    twin = path.with_suffix(".y")
    if not twin.exists():
        twin = folder / "twin.y"
        twin.write_text(for_bison(snapshot))
    return shutil.which("bison") and ["bison", "-fsyntax-only", twin]


def median_time(command, folder, runs):
    return median(process_time(command, folder) for _ in range(runs))


def lark_time(snapshot, folder, timeout):
    """Of building its LALR(1) parser, without the import. Words if there is no figure."""
    if importlib.util.find_spec("lark") is None:
        return "not installed"
    (folder / "twin.lark").write_text(for_lark(snapshot))
    try:
        result = subprocess.run(
            [sys.executable, "-c", _LARK, folder / "twin.lark"],
            capture_output=True,
            text=True,
            check=False,
            timeout=timeout,
        )
    except subprocess.TimeoutExpired:
        return f"over {timeout} s"
    return 1000 * float(result.stdout) if result.returncode == 0 else "refuses the grammar"
