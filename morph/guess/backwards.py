"""The rules run backwards: the lexical stems that a form could have before a given ending."""

from collections.abc import Iterable, Iterator, Mapping

from morph.grammar.grammar import Grammar
from morph.symbols import Symbols, is_flag
from morph.transducer.surface import Surface

_REACH = 4
"""A stem differs from its surface only in this many last letters."""
_MOST_CHANGES = 2
_MOST_STEMS = 1500
_LONGEST_ENDING = 10

_Stems = dict[tuple[int, int], list[tuple[int, Symbols]]]


class Backwards:
    def __init__(self, grammar: Grammar, surface: Surface) -> None:
        self._surface = surface
        language = grammar.language
        written = {s for spelling in language.spellings.values() for s in grammar.tokenize(spelling.text)}
        described = bool(language.classes) and all(c.choices for c in language.classes.values())
        self._special: dict[str, list[str]] = {}
        for lexical, text in sorted(grammar.rules.pairs):
            if lexical in ("", text, language.boundary, language.compound_boundary) or is_flag(lexical):
                continue
            # Where spellings make every stem, no stem holds a symbol that they never write.
            if not described or len(lexical) == 1 or lexical in written:
                self._special.setdefault("" if text in surface.hidden else text[:1], []).append(lexical)

    def stems(self, form: str, endings: Iterable[Symbols]) -> Iterator[tuple[int, Symbols, Symbols]]:
        """Each (number of changed symbols, stem, ending) that the rules realise as the form."""
        trie: dict[str, object] = {}
        for ending in endings:
            node = trie
            for symbol in ending:
                node = node.setdefault(symbol, {})  # type: ignore[assignment]
            node[""] = ending
        for length in range(len(form), max(0, len(form) - _LONGEST_ENDING), -1):
            # The rules may change an ending, but one that fits after no stem at all is not worth a search.
            if self._may_end(trie, form[length:]):
                for (_, state), stems in self._spellings(form[:length]).items():
                    for ending in self._endings(trie, state, form[length:]):
                        yield from ((changes, stem, ending) for changes, stem in stems)

    def _may_end(self, node: Mapping[str, object], text: str) -> bool:
        for symbol, child in node.items():
            if not isinstance(child, dict):
                if not text:
                    return True
                continue
            shown = self._surface.realisations(symbol)
            if any(text.startswith(part) and self._may_end(child, text[len(part) :]) for part in shown):
                return True
        return self._surface.inserts

    def _endings(self, node: Mapping[str, object], state: int, text: str) -> Iterator[Symbols]:
        for symbol, child in node.items():
            if isinstance(child, dict):
                for part, target in self._surface.moves(state, symbol):
                    if text.startswith(part):
                        yield from self._endings(child, target, text[len(part) :])
            elif isinstance(child, tuple) and not text and self._surface.rules.final(state) is not None:
                yield child

    def _spellings(self, text: str) -> _Stems:
        """The lexical strings that the rules may realise as this start of a word, the plainest first."""
        fixed = tuple(text[:-_REACH])
        level = [
            (len(shown), state, fixed)
            for shown, state in self._surface.begin(fixed)
            if text.startswith(shown)
        ]
        found: _Stems = {}
        budget = _MOST_STEMS
        for changes in range(_MOST_CHANGES + 1):
            stack, level = level, []
            while stack and budget:
                done, state, stem = stack.pop()
                letter = text[done : done + 1]
                if not letter:
                    found.setdefault((done, state), []).append((changes, stem))
                    budget -= 1
                special = [*self._special.get(letter, ()), *(self._special.get("", ()) if letter else ())]
                for symbol in (*letter, *(special if changes < _MOST_CHANGES else ())):
                    for part, target in self._surface.moves(state, symbol):
                        if text.startswith(part, done):
                            (stack if part[:1] == symbol else level).append(
                                (done + len(part), target, (*stem, symbol))
                            )
        return found
