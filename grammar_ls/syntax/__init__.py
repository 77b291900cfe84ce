"""From text to rules with spans."""
