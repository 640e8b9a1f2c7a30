"""The program's exit codes and warnings, in Python's terms."""

import inspect
import warnings


class MacroTheoryError(Exception):
    """A computation or a write failed. It is also the base of the other errors."""


class InputError(MacroTheoryError, ValueError):
    """The case, the data or an option is unusable."""


class CheckFailed(MacroTheoryError):
    """With strict=True: the theory fails, or the data is not of this case. The message is the conclusion."""


class MacroTheoryWarning(UserWarning):
    """The result stands, but something about it should be known."""


def warn(text: str) -> None:
    """Issues a warning at the line of the user's code that called this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warnings.warn(text, MacroTheoryWarning, stacklevel=level)
