"""Run by Pyodide at build time. It adds the server to Pyodide's standard library, in one archive.

Compiling would take most of each start, and only this Python can write its own bytecode. So the modules that the
server's start imports are stored compiled. The others stay source, which is smaller.
"""

import marshal
import sys
from importlib import import_module
from importlib.util import MAGIC_NUMBER
from pathlib import Path, PurePosixPath
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

_INSTALLED = Path("/installed")
_ONLY_FOR_TERMINALS = ("click/", "grammar_ls/cli/", "grammar_ls/viewer/web/", "markdown_it/", "mdurl/", "pygments/")
_NEVER_CHECKED = bytes([1, 0, 0, 0, *[0] * 8])
"""The header of bytecode that is compared with no source."""


def _imported_at_the_start() -> set[str]:
    sys.dont_write_bytecode = True
    sys.path.append(str(_INSTALLED))
    import_module("grammar_ls.server.hosted")
    return {name.replace(".", "/") for name in sys.modules}


def _files() -> dict[str, bytes]:
    with ZipFile(next(each for each in sys.path if each.endswith(".zip"))) as library:
        files = {name: library.read(name) for name in library.namelist() if not name.endswith("/")}
    for path in sorted(_INSTALLED.rglob("*")):
        name = path.relative_to(_INSTALLED).as_posix()
        if path.is_file() and not name.startswith(_ONLY_FOR_TERMINALS) and ".dist-info" not in name:
            files[name] = path.read_bytes()
    return files


def _pack() -> None:
    imported = _imported_at_the_start()
    with ZipFile("/tmp/library.zip", "w") as archive:
        files = _files()
        # Without an entry for each folder, Python finds no package data in an archive.
        for folder in sorted({f"{each}/" for name in files for each in PurePosixPath(name).parents[:-1]}):
            archive.writestr(ZipInfo(folder), b"")
        for name, data in files.items():
            module = name.removesuffix(".py").removesuffix("/__init__")
            if name.endswith(".py") and module in imported:
                # Without their docstrings, the libraries are smaller. Our own code keeps its assertions.
                code = compile(data, name, "exec", dont_inherit=True, optimize=0 if "grammar_ls" in name else 2)
                archive.writestr(
                    ZipInfo(f"{name}c"), MAGIC_NUMBER + _NEVER_CHECKED + marshal.dumps(code), ZIP_DEFLATED, 9
                )
            else:
                archive.writestr(ZipInfo(name), data, ZIP_DEFLATED, 9)


_pack()
