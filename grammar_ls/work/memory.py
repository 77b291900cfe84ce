import gc


def collect_garbage_rarely() -> None:
    """For our own processes. An automaton is a great many small objects that all stay alive.

    With Python's default thresholds, looking for cycles among them takes as long as building them.
    """
    gc.freeze()
    gc.set_threshold(200_000, 5, 5)
