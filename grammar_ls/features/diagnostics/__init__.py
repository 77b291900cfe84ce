"""The diagnostics, one family a module."""
