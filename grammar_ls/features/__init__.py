"""What users ask of a grammar: offsets in, frozen dataclasses out."""
