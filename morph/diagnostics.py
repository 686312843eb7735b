"""Messages about a user's input: where, what is wrong, and what to do."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Position:
    """A place in a file. Lines and columns count from 1; 0 means unknown."""

    file: str = ""
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)


NOWHERE = Position()


@dataclass(frozen=True, slots=True)
class Diagnostic:
    cause: str
    remedy: str = ""
    position: Position = NOWHERE
    severity: Literal["error", "warning"] = "error"

    def __str__(self) -> str:
        parts = (str(self.position), self.severity, f"{self.cause} {self.remedy}".strip())
        return ": ".join(part for part in parts if part)


def warning(cause: str, remedy: str = "", position: Position = NOWHERE) -> Diagnostic:
    return Diagnostic(cause, remedy, position, "warning")


class InputError(Exception):
    """A mistake of the user's. It is shown as a message, never as a traceback."""

    def __init__(self, cause: str, remedy: str = "", position: Position = NOWHERE) -> None:
        super().__init__(cause, remedy, position)
        self.diagnostics: tuple[Diagnostic, ...] = (Diagnostic(cause, remedy, position),)

    @classmethod
    def of(cls, diagnostics: Iterable[Diagnostic]) -> "InputError":
        """One error that carries several diagnostics, at least one."""
        found = tuple(diagnostics)
        error = cls(found[0].cause, found[0].remedy, found[0].position)
        error.diagnostics = found
        return error

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The remedy for a name that is not among the known ones."""
    from rapidfuzz import fuzz, process

    names = sorted(filter(None, known))
    if near := process.extractOne(name, names, scorer=fuzz.ratio, processor=str.casefold, score_cutoff=60):
        return f'Did you mean "{near[0]}"?'
    return f"Use one of: {', '.join(names[:40])}." if names else "Define it first."
