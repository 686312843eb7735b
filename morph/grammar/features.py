"""Features: from tags, from what a user types, and as a grammar book names them."""

import re
from collections.abc import Iterable
from functools import cache

from morph.diagnostics import InputError, did_you_mean
from morph.grammar.language import Bundle, Language
from morph.symbols import Symbols, Tokenizer, is_flag, nfc


class Features:
    def __init__(self, language: Language, multichar: Iterable[str]) -> None:
        self._language = language
        if language.imported:
            known = [symbol for symbol in multichar if not is_flag(symbol)]
        else:
            known = [feature for tag in language.tags.values() for feature in tag.features]
        self._known = dict.fromkeys(known)
        self._folded: dict[str, list[str]] = {}
        for feature in self._known:
            self._folded.setdefault(_fold(feature), []).append(feature)
        self._names = {
            feature: tag
            for name, tag in reversed(list(language.tags.items()))
            for feature in ((name,) if language.imported else tag.features if len(tag.features) == 1 else ())
        }
        self.of = cache(self._of)
        self.bundle = cache(self._bundle)
        self.parse = cache(self._parse)

    def _of(self, tags: Symbols) -> tuple[str, ...]:
        """The features of some tags, in order. Flags and usage tags have none."""
        language = self._language
        if language.imported:
            return tuple(t for t in tags if len(t) > 1 and t not in language.usages and not is_flag(t))
        found = (f for tag in tags if tag in language.tags for f in language.tags[tag].features)
        return tuple(dict.fromkeys(found))

    def _bundle(self, tags: Symbols) -> Bundle:
        return frozenset(self.of(tags))

    def text(self, tags: Symbols) -> str:
        """The features of some tags as the command line writes them: `N;GEN;SG`, or `+N+Sg+Gen`."""
        return self.join(self.of(tags))

    def in_order(self, bundle: Bundle) -> list[str]:
        """Cases before numbers, or however the first table layout that has them all names them."""
        named = (
            (*row, *column, *sorted(section.features))
            for layout in self._language.layouts.values()
            for section in layout
            for row in section.rows
            for column in section.columns or ((),)
        )
        order = next((names for names in named if bundle.issuperset(names)), ())
        return [f for f in self._known if f in bundle and f not in order] + list(dict.fromkeys(order))

    def tags_for(self, bundle: Bundle) -> Symbols:
        """Tags that have just these features, for a cell that no class has."""
        tags = self._known if self._language.imported else self._language.tags
        return tuple(tag for tag in tags if self.of((tag,)) and self.bundle((tag,)) <= bundle)

    def join(self, features: Iterable[str]) -> str:
        return ("" if self._language.imported else ";").join(features)

    def _parse(self, text: str) -> Bundle:
        """Features as a user types them: in any order and letter case, joined by `;` or `,`."""
        parts = [part for part in re.split(r"[;,\s]+", nfc(text)) if part]
        return frozenset(feature for part in parts for feature in self._read(part))

    def _read(self, part: str) -> Iterable[str]:
        if part in self._known:
            return (part,)
        if len(same := self._folded.get(_fold(part), ())) == 1:
            return same
        if same:
            raise InputError(
                f'The feature "{part}" could be {" or ".join(same)}.', "Type one of them exactly."
            )
        tags = self._known if self._language.imported else self._language.tags
        if all(token in tags for token in Tokenizer(tags)(part)):
            return self.of(Tokenizer(tags)(part))
        if self._language.imported and len(pieces := re.findall(r"<[^>]*>|\+?[^+<]+", part)) > 1:
            return [feature for piece in pieces for feature in self._read(piece)]
        remedy = did_you_mean(part, self._known) if self._known else "Import a grammar first."
        raise InputError(f'This lexicon has no feature "{part}".', remedy)

    def label(self, features: Iterable[str], short: bool = False) -> str:
        """The grammar-book name of some features, such as "genitive singular"."""
        names = []
        for feature in features:
            tag = self._names.get(feature)
            names.append((tag and ((short and tag.short) or tag.label)) or feature.strip("+<>"))
        return " ".join(names)


def _fold(feature: str) -> str:
    return feature.strip("+<>").casefold()
