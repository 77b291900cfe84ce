"""From rules to numbered symbols and productions."""
