"""The source texts of a lexicon's grammar, whether it came from a language folder or a lexc project."""

from collections.abc import Mapping
from functools import lru_cache

from lexdb.lexicon import Lexicon
from lexdb.projects.importing import CORRECTIONS
from morph.diagnostics import InputError
from morph.editing.lexc_text import LexcText
from morph.packs.folder import DESCRIPTION, RULES


def grammar_texts(lexicon: Lexicon) -> dict[str, str]:
    """The text of each file, by its name, in order."""
    return {source.name: source.text for source in lexicon.sources("lexc", "rules", "language")}


def text_of(lexicon: Lexicon, name: str) -> str:
    source = lexicon.source(name)
    return source.text if source else ""


def rules_file(lexicon: Lexicon) -> str:
    return next((source.name for source in lexicon.sources("rules")), RULES)


def description_file(lexicon: Lexicon) -> str:
    """The one that a user may edit. A project's own is inferred afresh at each import."""
    return CORRECTIONS if lexicon.imported else DESCRIPTION


def lexc_texts(lexicon: Lexicon, changed: Mapping[str, str] | None = None) -> dict[str, str]:
    return {source.name: (changed or {}).get(source.name, source.text) for source in lexicon.sources("lexc")}


def lexc_text(lexicon: Lexicon, changed: Mapping[str, str] | None = None) -> LexcText:
    """The lexc files, ready to be changed. `changed` takes the place of some."""
    if not (files := lexc_texts(lexicon, changed)):
        raise InputError("This lexicon has no grammar yet.", "Start a language, or import a project.")
    return LexcText(files) if changed else _scanned(tuple(files.items()))


@lru_cache(maxsize=1)
def _scanned(files: tuple[tuple[str, str], ...]) -> LexcText:
    return LexcText(dict(files))
