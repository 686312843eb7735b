"""What an import did, for the command and the window to show."""

import shlex
from dataclasses import dataclass

from morph.diagnostics import Diagnostic
from morph.projects.marks import Mark


@dataclass(frozen=True)
class Summary:
    """`waiting` words were added or edited here, and are not in the files. `marks` could yet be hidden."""

    files: tuple[str, ...]
    words: int
    classes: int
    again: bool
    added: int
    updated: int
    removed: int
    waiting: int
    marks: tuple[Mark, ...]
    diagnostics: tuple[Diagnostic, ...]

    @property
    def headline(self) -> str:
        classes = f"{self.classes:,} class" + "es" * (self.classes != 1)
        text = f"Read {_counted(self.words, 'word')} in {classes} from {_counted(len(self.files), 'file')}."
        if self.again:
            text += f" {self.added:,} new, {self.updated:,} changed, {self.removed:,} removed."
        if self.waiting:
            text += f" Kept {_counted(self.waiting, 'word')} not yet exported."
        return text

    def __str__(self) -> str:
        if not self.marks:
            return self.headline
        symbols = shlex.quote(" ".join(mark.symbol for mark in self.marks))
        advice = "Some symbols in surface forms look like boundaries. To drop them, run:"
        return f"{self.headline}\n{advice} lexdb project FILE --also-hide {symbols}"


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)
