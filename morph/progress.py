"""How long work reports where it is, and how it is stopped."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with (what is being done, steps done, steps in all). It raises `Cancelled` to stop the work."""


class Cancelled(Exception):
    """The user stopped the work. Whatever it had changed is rolled back."""


def quiet(step: str, done: int, total: int) -> None:
    """The progress callback that shows nothing."""
