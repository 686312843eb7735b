"""Faults of the lexicon file itself, as messages for the user."""

import json
import zlib
from pathlib import Path

from morph.diagnostics import InputError, Position

UNREADABLE = (json.JSONDecodeError, UnicodeDecodeError, zlib.error)
"""What reading a spoilt value raises. `Lexicon.verify` then tells whether the file is to blame."""


class Busy(InputError):
    """Another program is writing to the file, and did not finish in time."""

    def __init__(self, path: Path) -> None:
        super().__init__(
            "Another program is still writing to this lexicon.",
            "Nothing was changed. Try again when it has finished.",
            Position(str(path)),
        )


class ReadOnly(InputError):
    def __init__(self, path: Path) -> None:
        super().__init__(
            "The lexicon, or its folder, is read-only.",
            "Nothing was changed. Work in a folder that you may write to.",
            Position(str(path)),
        )


class DiskFull(InputError):
    def __init__(self, path: Path) -> None:
        remedy = "Nothing was changed. Free some space and try again."
        super().__init__("The disk is full.", remedy, Position(str(path)))


class Moved(InputError):
    """What was written now would go to a file that no longer has the lexicon's name."""

    def __init__(self, path: Path) -> None:
        cause = "The lexicon was moved, deleted or replaced while it was open."
        super().__init__(cause, "Nothing was changed. Open it again.", Position(str(path)))


class Damaged(InputError):
    """The file is not whole. `backup` is its newest backup, if it has one."""

    def __init__(self, path: Path, backup: Path | None) -> None:
        remedy = "It has no backup. Use a copy of your own, or make a new lexicon from an export."
        if backup:
            remedy = f'Its newest backup is {backup}. To go back to that, run: lexdb restore "{path}"'
        super().__init__("The lexicon file is damaged.", remedy, Position(str(path)))
        self.path, self.backup = path, backup
