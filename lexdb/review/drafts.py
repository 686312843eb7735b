"""Making a draft, reading back what was said of it, and approving it."""

from collections.abc import Sequence
from dataclasses import replace
from zlib import crc32

from lexdb.lexicon import Lexicon
from lexdb.records import Added, StoredWord
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Word
from morph.guess.clues import Clues

DETAILS = "draft"


def draft_of(lexicon: Lexicon, word: Word, clues: Clues, probability: float) -> StoredWord:
    said = {"features": clues.features, "guess": _mark(word), "revision": lexicon.revision}
    return StoredWord(word, clues.evidence, draft=True, probability=probability, details={DETAILS: said})


def _mark(word: Word) -> int:
    own = [(override.cell, override.form, override.usage) for override in word.overrides]
    return crc32(ascii((word.analysis, word.stem, word.word_class, word.alternations, own)).encode())


def clues_of(stored: StoredWord) -> Clues:
    """What the list said of a draft, without what was guessed."""
    return Clues(stored.word.lemma, stored.evidence, stored.details.get(DETAILS, {}).get("features", ""))


def is_guessed(stored: StoredWord) -> bool:
    """Whether the draft is still the guesser's. One that a person has shaped is never guessed again."""
    return bool(stored.details.get(DETAILS, {}).get("guess") == _mark(stored.word))


def is_fresh(lexicon: Lexicon, stored: StoredWord) -> bool:
    """Whether the draft's own import is the last change, so that guessing again would give the same."""
    return bool(stored.details.get(DETAILS, {}).get("revision") == lexicon.revision - 1)


def agrees(lexicon: Lexicon, word: Word, clues: Clues) -> bool:
    features, holds = lexicon.grammar.features, lexicon.transducer.paradigms.holds
    asked = features.parse(clues.features) - features.bundle(word.tags)
    if asked and not any(asked <= features.bundle(form.cell) for form in lexicon.table(word)):
        return False
    return all(holds(word, item) for item in clues.evidence)


def approved(stored: StoredWord, word: Word, evidence: Sequence[Evidence]) -> StoredWord:
    details = {key: value for key, value in stored.details.items() if key != DETAILS}
    return replace(
        stored, word=word, evidence=tuple(evidence), draft=False, probability=None, details=details
    )


def approve(
    lexicon: Lexicon, word_id: int, word: Word | None = None, evidence: Sequence[Evidence] | None = None
) -> Added:
    """Approves a draft, as it is or as `word`. If that word is there already, the draft is merged into it."""
    with lexicon.change("Approve") as change:
        stored = lexicon.word(word_id)
        if not stored.draft:
            raise InputError(f'"{stored.word.lemma}" is approved already.', "Nothing was changed.")
        stored = approved(stored, word or stored.word, stored.evidence if evidence is None else evidence)
        if change.label == "Approve":
            change.label = f"Approve {stored.word.lemma}"
        if twin := lexicon.duplicate_of(stored.word, drafts=False):
            change.delete([word_id])
            stored = replace(
                twin,
                evidence=tuple(dict.fromkeys(twin.evidence + stored.evidence)),
                gloss="; ".join(filter(None, dict.fromkeys((twin.gloss, stored.gloss)))),
                note="; ".join(filter(None, dict.fromkeys((twin.note, stored.note)))),
            )
        change.update([stored])
        return Added(stored, new=twin is None)
