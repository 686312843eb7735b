"""The words of a lexicon beside the entries that they were read from."""

from lexdb.lexicon import Lexicon
from lexdb.projects.files import marks_apart, project_sources
from lexdb.records import StoredWord
from morph.diagnostics import Position
from morph.projects.patching import Original


def read_original(lexicon: Lexicon) -> tuple[Original, dict[Position, StoredWord], list[StoredWord]]:
    """The files as they were imported, the word that each entry now is, and the words that have no entry."""
    sources = project_sources(lexicon)
    files = [(source.name, source.text) for source in sources if source.role == "lexc"]
    original = Original(files, lexicon.grammar, marks_apart(sources))
    placed, added = {}, []
    for stored in lexicon.each(order="age"):
        if stored.position in original.words and stored.position not in placed:
            placed[stored.position] = stored
        else:
            added.append(stored)
    return original, placed, added
