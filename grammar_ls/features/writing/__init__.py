"""Changing a file as its author would: in its own notation and layout, and keeping its comments."""
