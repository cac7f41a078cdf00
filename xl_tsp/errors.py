"""The one exception that users meet."""


class XlTspError(Exception):
    """Bad input or usage. The message is one line that gives the place, the cause and the cure."""
