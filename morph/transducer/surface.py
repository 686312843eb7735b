"""Lexical strings through the rules, with what is hidden left out of the result."""

from collections.abc import Iterator

from morph.diagnostics import InputError
from morph.grammar.grammar import Grammar
from morph.symbols import Symbols, is_flag

MOST_STEPS = 2_000_000
MOST_ANSWERS = 10_000

_MOST_CACHED = 300_000

Branches = tuple[tuple[str, int], ...]
"""Each way to realise a string so far: its surface, and the state of the rules."""


class LookupLimit(InputError):
    def __init__(self) -> None:
        super().__init__(
            f"The lookup has more than {MOST_ANSWERS:,} answers or {MOST_STEPS:,} steps.",
            "Look for a cycle in the sublexicons, or a symbol that the rules leave free.",
        )


class Surface:
    def __init__(self, grammar: Grammar) -> None:
        self.rules = rules = grammar.rules
        self.hidden = grammar.language.hidden | {surface for _, surface in rules.pairs if is_flag(surface)}
        self.inserts = any(not lexical for lexical, _ in rules.pairs)
        self._realisations: dict[str, set[str]] = {}
        for lexical, surface in rules.pairs:
            self._realisations.setdefault(lexical, set()).add("" if surface in self.hidden else surface)
        self._moves: dict[tuple[int, str], Branches] = {}
        self._stems: dict[Symbols, Branches] = {}
        self._finished: dict[tuple[int, Symbols], tuple[tuple[str, float], ...]] = {}
        self.start: Branches = tuple(dict.fromkeys(self._with_insertions("", rules.start)))

    def moves(self, state: int, lexical: str) -> Branches:
        """Each realisation of one symbol, with any insertions after it."""
        found = self._moves.get((state, lexical))
        if found is None:
            found = self._moves[state, lexical] = tuple(dict.fromkeys(self._find_moves(state, lexical)))
        return found

    def seen(self, lexical: Symbols) -> Symbols:
        """The symbols less the flags that pass the rules by."""
        return tuple([symbol for symbol in lexical if not is_flag(symbol) or self.rules.knows(symbol)])

    def realisations(self, lexical: str) -> set[str]:
        """What the symbol may become in some context."""
        if lexical not in self._realisations:
            silent = lexical in self.hidden or is_flag(lexical)
            self._realisations[lexical] = {"" if silent else lexical}
        return self._realisations[lexical]

    def run(self, branches: Branches, lexical: Symbols) -> Branches:
        for symbol in lexical:
            branches = tuple(
                [(text + more, to) for text, state in branches for more, to in self.moves(state, symbol)]
            )
            if len(branches) > 16:
                branches = tuple(dict.fromkeys(branches))
                if len(branches) > MOST_ANSWERS:
                    raise LookupLimit
        return branches

    def begin(self, stem: Symbols) -> Branches:
        """The realisations of the start of a word. The stems tried for one lemma share most of the work."""
        found = self._stems.get(stem)
        if found is None:
            if len(self._stems) > _MOST_CACHED // 10:
                self._stems.clear()
            shared = (len(stem) - 1) // 4 * 4
            found = self.run(self.begin(stem[:shared]), stem[shared:]) if stem else self.start
            self._stems[stem] = found
        return found

    def finish(self, state: int, ending: Symbols) -> tuple[tuple[str, float], ...]:
        """The realisations of the end of a word, each with its penalty."""
        found = self._finished.get((state, ending))
        if found is None:
            if len(self._finished) > _MOST_CACHED:
                self._finished.clear()
            found = self._finished[state, ending] = self.accepted(self.run((("", state),), ending))
        return found

    def accepted(self, branches: Branches) -> tuple[tuple[str, float], ...]:
        final = self.rules.final
        return tuple([(text, penalty) for text, state in branches if (penalty := final(state)) is not None])

    def aligned(self, lexical: Symbols, form: str) -> tuple[tuple[str, str], ...]:
        """The best way in which the lexical string is this form, as (lexical, surface) pairs."""
        ways: dict[tuple[int, int], tuple[tuple[str, str], ...]] = {
            (len(text), state): (("", text),) if text else ()
            for text, state in self.start
            if form.startswith(text)
        }
        for symbol in lexical:
            ways = {
                (done + len(text), target): (*pairs, (symbol, text))
                for (done, state), pairs in ways.items()
                for text, target in self.moves(state, symbol)
                if form.startswith(text, done)
            }
        ends = [
            (penalty, pairs)
            for (done, state), pairs in ways.items()
            if done == len(form) and (penalty := self.rules.final(state)) is not None
        ]
        return min(ends)[1] if ends else ()

    def _find_moves(self, state: int, lexical: str) -> Iterator[tuple[str, int]]:
        if is_flag(lexical) and not self.rules.knows(lexical):
            yield "", state
            return
        for surface, target in self.rules.moves(state, lexical):
            yield from self._with_insertions("" if surface in self.hidden else surface, target)

    def _with_insertions(self, text: str, state: int) -> Iterator[tuple[str, int]]:
        """Insertions that could go on for ever stop before a state comes round again."""
        stack: list[tuple[str, int, tuple[int, ...]]] = [(text, state, ())]
        for _ in range(MOST_ANSWERS):
            if not stack:
                return
            text, state, passed = stack.pop()
            yield text, state
            for surface, target in self.rules.moves(state, "") if self.inserts else ():
                if target not in passed:
                    stack.append(
                        (text + ("" if surface in self.hidden else surface), target, (*passed, target))
                    )
        raise LookupLimit
