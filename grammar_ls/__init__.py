"""Conflicts, sets, tables and parsers for context-free grammars.

The names in `__all__` are the public API, described in `docs/python-api.md`. The modules below are internal.
"""

from grammar_ls.api.grammar import Grammar, load, loads
from grammar_ls.api.values import Conflict, GrammarError, Node, ParseError, ParseResult, Production, Token

__version__ = "0.1.0"
__all__ = [
    "Conflict",
    "Grammar",
    "GrammarError",
    "Node",
    "ParseError",
    "ParseResult",
    "Production",
    "Token",
    "load",
    "loads",
]
