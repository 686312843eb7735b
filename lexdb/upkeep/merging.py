"""Several words made one, with all that was said of each."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Override, Usage, Word
from morph.symbols import Symbols, is_flag

_MOST = 1000


def mergeable(lexicon: Lexicon, ids: Sequence[int]) -> list[StoredWord]:
    """The words, if they have one lemma and the same features."""
    first, *others = (lexicon.word(word_id) for word_id in list(dict.fromkeys(ids))[: _MOST + 1])
    if not others:
        raise InputError(f'There is only one "{first.word.lemma}", so there is nothing to merge.')
    for other in others:
        if other.word.lemma != first.word.lemma:
            cause = f'"{first.word.lemma}" and "{other.word.lemma}" have different base forms.'
            raise InputError(cause, "Only words with one base form can be merged.")
        if other.word.tags != first.word.tags:
            kinds = " and ".join(lexicon.grammar.features.text(s.word.tags) or "none" for s in (first, other))
            cause = f'The words "{first.word.lemma}" have different features: {kinds}.'
            raise InputError(cause, "Give them the same features first, or leave them as homonyms.")
    if len(others) == _MOST:
        raise InputError(f"At most {_MOST:,} words are merged at once.", "Merge them in parts.")
    return [first, *others]


def merged(lexicon: Lexicon, ids: Sequence[int]) -> StoredWord:
    """The first word with the others' evidence, glosses and notes. Nothing is stored.

    No form is lost: one that only another word has comes by an alternation, or else as an override.
    """
    first, *others = words = mergeable(lexicon, ids)
    word = _with_all_forms(lexicon, first.word, [other.word for other in others])
    holds = lexicon.transducer.paradigms.holds
    evidence = dict.fromkeys(
        item
        for stored in words
        for item in stored.evidence
        # A form that one word rejects and another has is now a form of both.
        if item.confirmed or holds(word, item) or not holds(stored.word, item)
    )
    draft = all(stored.draft for stored in words)
    comments = (other.comment for other in others if other.comment != first.comment)
    return replace(
        first,
        word=replace(word, weight=min(stored.word.weight for stored in words)),
        evidence=tuple(evidence),
        gloss=_joined(stored.gloss for stored in words),
        note=_joined([*(stored.note for stored in words), *comments]),
        draft=draft,
        probability=first.probability if draft else None,
    )


def merge(lexicon: Lexicon, ids: Sequence[int]) -> StoredWord:
    """Keeps the first word as `merged` makes it, and deletes the others."""
    with lexicon.change(f"Merge {lexicon.word(ids[0]).word.lemma}") as change:
        kept = merged(lexicon, ids)
        change.delete(word_id for word_id in ids if word_id != kept.id)
        change.update([kept])
    return kept


def _with_all_forms(lexicon: Lexicon, word: Word, others: Sequence[Word]) -> Word:
    own = {(form.cell, form.text): form.usage for form in lexicon.table(word)}
    more = {(f.cell, f.text): f.usage for other in others for f in lexicon.table(other)} | own
    if more != own:
        ways = (_with_forms(lexicon, way, more) for way in (word, *_respelt(lexicon, word, others)))
        word = min(filter(None, ways), key=lambda way: len(way.overrides), default=word)
    for _, text in more.keys() - {(form.cell, form.text) for form in lexicon.table(word)}:
        cause = f'The form "{text}" would be lost, since the rules change its letters in an override.'
        raise InputError(cause, "Keep the other word, or leave them as homonyms.")
    return word


def _with_forms(lexicon: Lexicon, word: Word, wanted: Mapping[tuple[Symbols, str], Usage]) -> Word | None:
    """The word with overrides for the forms that it lacks. None if it has others, or other usages."""
    own = {(form.cell, form.text): form.usage for form in lexicon.table(word)}
    if not own.items() <= wanted.items():
        return None
    added = (Override(*key, usage, False) for key, usage in wanted.items() if key not in own)
    return replace(word, overrides=(*word.overrides, *added))


def _respelt(lexicon: Lexicon, word: Word, others: Sequence[Word]) -> Iterator[Word]:
    """The word with a stem and alternations that may make the others' forms too, in its own class."""
    forms = dict.fromkeys(Evidence(f.text, f.features) for one in (word, *others) for f in lexicon.table(one))
    models = list(others)
    with suppress(InputError):
        models.append(lexicon.fitter.fit(word.lemma, list(forms)).word)
    for model in models:
        # Flags say what a word may combine with, which no table shows.
        same_flags = [*filter(is_flag, model.stem)] == [*filter(is_flag, word.stem)]
        if model.word_class == word.word_class and same_flags:
            yield replace(word, stem=model.stem, alternations=model.alternations)


def _joined(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(text.strip() for text in texts if text.strip()))
