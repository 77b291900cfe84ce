"""The patterns of `%token`.

Python's `re` reads them and tests single characters, but does not run them: a match there cannot be stopped, and one
bad pattern would freeze the server. They run as automata, in time linear in the input.
"""
