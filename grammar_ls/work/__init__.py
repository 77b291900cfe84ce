"""Keeping work bounded: limits, cancellation, and results that are computed once."""
