"""Documents, spans, positions and the decoding of files."""
