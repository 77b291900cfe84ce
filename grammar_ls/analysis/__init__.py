"""The grammar algorithms, one a module: integers in, data out."""
