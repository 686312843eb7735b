"""Faults of the lexicon file itself, as messages for the user."""

from pathlib import Path

from morph.diagnostics import InputError, Position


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


class Damaged(InputError):
    """The file is not whole. `backup` is its newest backup, if it has one."""

    def __init__(self, path: Path, backup: Path | None) -> None:
        remedy = "It has no backup. Use a copy of your own, or make a new lexicon from an export."
        if backup:
            remedy = f'Its newest backup is {backup}. To go back to that, run: lexdb restore "{path}"'
        super().__init__("The lexicon file is damaged.", remedy, Position(str(path)))
        self.path, self.backup = path, backup
