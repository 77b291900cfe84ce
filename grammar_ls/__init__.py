"""A language server for context-free grammars."""

__version__ = "0.1.0"
