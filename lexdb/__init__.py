"""The lexicon file and its service. The names in `__all__` are the public Python API: see docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lexdb.exports import export
    from lexdb.lexicon import Lexicon
    from lexdb.records import StoredWord, WordFilter
    from morph.diagnostics import InputError
    from morph.grammar.entries import Evidence, Word
    from morph.guess.clues import Clues

__all__ = ["Clues", "Evidence", "InputError", "Lexicon", "StoredWord", "Word", "WordFilter", "export"]

# Loaded on first use, so that a command that needs no lexicon does not wait for SQLAlchemy.
_HOMES = {
    "Clues": "morph.guess.clues",
    "Evidence": "morph.grammar.entries",
    "InputError": "morph.diagnostics",
    "Lexicon": "lexdb.lexicon",
    "StoredWord": "lexdb.records",
    "Word": "morph.grammar.entries",
    "WordFilter": "lexdb.records",
    "export": "lexdb.exports",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)
