"""The public Python API. What `grammar_ls` itself exports is all of it."""
