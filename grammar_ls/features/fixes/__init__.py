"""Quick fixes, one kind a module."""
