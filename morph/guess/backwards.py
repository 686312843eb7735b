"""The rules run backwards: the lexical stems that a form could have before a given ending."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from morph.grammar.grammar import Grammar
from morph.symbols import Symbols, is_flag
from morph.transducer.surface import Surface

_REACH = 4
"""A stem differs from its surface only in this many last letters."""
_MOST_CHANGES = 3
_MOST_STEPS = 25_000
_LONGEST_ENDING = 10


@dataclass
class _Endings:
    """A trie of lexical endings."""

    children: dict[str, "_Endings"] = field(default_factory=dict)
    whole: Symbols | None = None


class Backwards:
    def __init__(self, grammar: Grammar, surface: Surface) -> None:
        self._surface = surface
        language = grammar.language
        places: dict[str, set[str]] = {}
        for spelling in language.spellings.values():
            # A spelling may build a symbol around a letter that it matched.
            texts = {re.sub(r"\\\d", letter, spelling.text) for letter in ("", *language.letters)}
            for symbol in {symbol for text in texts for symbol in grammar.tokenize(text)}:
                places.setdefault(symbol, set()).add(spelling.pattern.pattern)
        described = bool(language.classes) and all(c.choices for c in language.classes.values())
        self._inner: dict[str, list[str]] = {}
        self._marks: list[str] = []
        for lexical, text in sorted(grammar.rules.pairs):
            if lexical in ("", text, language.boundary, language.compound_boundary) or is_flag(lexical):
                continue
            # Where spellings make every stem, a symbol stands only where they write it.
            written = places.get(lexical, set()) - {"^"} if described and len(lexical) > 1 else {""}
            shown = "" if text in surface.hidden else text[:1]
            if written == {"$"} and not shown:
                self._marks.append(lexical)
            elif written:
                self._inner.setdefault(shown, []).append(lexical)

    def stems(self, form: str, endings: Iterable[Symbols]) -> Iterator[tuple[int, Symbols, Symbols]]:
        """Each (number of changed symbols, stem, ending) that is realised as the form, the plainest first."""
        trie = _Endings()
        for ending in endings:
            node = trie
            for symbol in ending:
                node = node.children.setdefault(symbol, _Endings())
            node.whole = ending
        level = [
            (length, len(shown), state, fixed)
            for length in range(max(1, len(form) - _LONGEST_ENDING), len(form) + 1)
            if self._may_end(trie, form[length:])
            for fixed in [tuple(form[:length][:-_REACH])]
            for shown, state in self._surface.begin(fixed)
            if form.startswith(shown, 0, length)
        ]
        steps, found = 0, dict[tuple[int, int], list[Symbols]]()
        for changes in range(_MOST_CHANGES + 1):
            stack, level = level, []
            while stack:
                length, done, state, stem = stack.pop()
                letter = form[done:length][:1]
                if not letter:
                    if (length, state) not in found:
                        found[length, state] = list(self._endings(trie, state, form[length:]))
                    yield from ((changes, stem, ending) for ending in found[length, state])
                special = self._inner.get(letter, []) + (self._inner.get("", []) if letter else self._marks)
                steps += 1 + len(special)
                if steps > _MOST_STEPS:
                    return
                for symbol in (*letter, *special):
                    for part, target in self._surface.moves(state, symbol):
                        if form.startswith(part, done, length):
                            way = (length, done + len(part), target, (*stem, symbol))
                            (stack if part[:1] == symbol else level).append(way)

    def _may_end(self, node: _Endings, text: str) -> bool:
        """Whether some ending could be realised so, whatever its context."""
        realisations = self._surface.realisations
        if text and text[0] in realisations("") and self._may_end(node, text[1:]):
            return True
        return (node.whole is not None and not text) or any(
            text.startswith(part) and self._may_end(child, text[len(part) :])
            for symbol, child in node.children.items()
            for part in realisations(symbol)
        )

    def _endings(self, node: _Endings, state: int, text: str) -> Iterator[Symbols]:
        if node.whole is not None and not text and self._surface.rules.final(state) is not None:
            yield node.whole
        for symbol, child in node.children.items():
            if any(map(text.startswith, self._surface.realisations(symbol))):
                for part, target in self._surface.moves(state, symbol):
                    if text.startswith(part):
                        yield from self._endings(child, target, text[len(part) :])
