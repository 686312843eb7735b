"""Tags that remark on one word, as +Sem/Hum and +OLang/NOB do, and so are no part of its word type."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from morph.grammar.entries import Word
from morph.projects import conventions
from morph.symbols import Symbols


def is_remark(tag: str) -> bool:
    return conventions.is_note(tag) and not conventions.usage(tag)


def type_tags(tags: Symbols) -> Symbols:
    return tuple(tag for tag in tags if not is_remark(tag))


def neutral_tags(words: Iterable[Word]) -> Symbols:
    """The tags for a new word among these of one type: no remark but a placeholder, if that is the custom."""
    found = Counter(
        tuple(tag for tag in word.tags if not is_remark(tag) or "dummy" in tag.lower()) for word in words
    )
    placeholders = sum(count for tags, count in found.items() if tags != type_tags(tags))
    return max(
        found, key=lambda tags: (10 * placeholders > found.total() and tags != type_tags(tags), found[tags])
    )


def retagged(word: Word, tags: Symbols) -> Word:
    """The word with these tags in the place of its own."""
    own = word.tags
    if tags == own:
        return word
    rest = [symbol for symbol in word.analysis if symbol not in own]
    place = word.analysis.index(own[0]) if own else len(rest)
    return replace(word, analysis=(*rest[:place], *tags, *rest[place:]))


def remarked(word: Word, features: Iterable[str]) -> Word:
    """The word with the remarks among these features, each in the place of any other of its kind."""
    remarks = sorted(filter(is_remark, features))
    if not remarks or not word.tags:
        return word
    kinds = {remark.partition("/")[0] for remark in remarks}
    return retagged(word, (*(tag for tag in word.tags if tag.partition("/")[0] not in kinds), *remarks))
