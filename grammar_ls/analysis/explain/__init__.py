"""Why a conflict exists: example sentences, the search for an ambiguity, and the verdict."""
