class NothingToExport(Exception):
    """The message tells the user why."""
