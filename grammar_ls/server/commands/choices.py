"""`grammar-ls.choices`: what the editors offer in their menus."""

from collections.abc import Sequence

from grammar_ls.features.conversion.targets import TARGETS, Target
from grammar_ls.features.transformations.catalogue import TRANSFORMATIONS, Transformation
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.state import GrammarServer

_MENUS: dict[str, Sequence[Transformation | Target]] = {"steps": TRANSFORMATIONS, "targets": TARGETS}


async def run_choices(_server: GrammarServer, arguments: Arguments) -> list[dict[str, str]]:
    arguments.choice("of", list(_MENUS))
    return [{"name": each.name, "title": each.title} for each in _MENUS[arguments.required("of", str)]]
