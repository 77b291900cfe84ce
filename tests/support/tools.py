import os
import shutil

import pytest


def require(program):
    """The path of a program that some tests need. CI sets GRAMMAR_LS_REQUIRE_TOOLS, so nothing is skipped there."""
    path = shutil.which(program)
    if path is None:
        (pytest.fail if os.environ.get("GRAMMAR_LS_REQUIRE_TOOLS") else pytest.skip)(f"{program} is not installed")
    return path
