"""Counts the words of a text, and which of them the lexicon knows."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from morph.text.capitals import Lower
from morph.text.lookup import Lookup
from morph.text.tokens import Sentence, spell_out

MAX_FORMS = 1_000_000
"""Further distinct forms count as tokens only."""
MAX_CONTEXTS = 3
CONTEXT_ROOM = 60_000
"""With this many contexts kept, only forms that recur get more; with twice as many, none does."""


class Context(NamedTuple):
    before: str
    word: str
    after: str
    sentence: int

    def __str__(self) -> str:
        return f"{self.before}[{self.word}]{self.after}"


@dataclass(slots=True)
class Tally:
    """One form as it is written. `inner` counts it where a capital would mean something."""

    known: bool
    count: int = 0
    inner: int = 0
    contexts: tuple[Context, ...] = ()


class Coverage(NamedTuple):
    """Of words only: not of numbers and punctuation, nor of the `ignored` tokens. Types disregard case."""

    tokens: int
    known_tokens: int
    types: int
    known_types: int
    ignored: int

    def __str__(self) -> str:
        if not self.tokens:
            return "There are no words to count."
        shares = (
            f"{known * 1000 // every / 10:.1f}% of {name} ({known:,} of {every:,})"
            for name, known, every in (
                ("tokens", self.known_tokens, self.tokens),
                ("types", self.known_types, self.types),
            )
        )
        return f"Coverage: {', '.join(shares)}" + (f"; {self.ignored:,} ignored" if self.ignored else "")


class Unknown(NamedTuple):
    """An unknown form, with its spellings in the text taken together."""

    form: str
    frequency: int
    contexts: tuple[Context, ...]


class Survey:
    def __init__(self, lower: Lower = str.lower) -> None:
        self.lower = lower
        self.forms: dict[str, Tally] = {}
        self.sentences = 0
        self.overflow = [0, 0]
        """The unknown and the known tokens of forms past the limit."""
        self._contexts = 0

    def add(self, sentence: Sentence, lookup: Lookup) -> None:
        forms, tokens = self.forms, sentence.tokens
        for place, (token, opening) in enumerate(zip(tokens, sentence.openings(), strict=True)):
            if token.kind != "word":
                continue
            tally = forms.get(token.text)
            if tally is None:
                if len(forms) >= MAX_FORMS:
                    self.overflow[lookup.knows(token.text)] += 1
                    continue
                tally = forms[token.text] = Tally(lookup.knows(token.text))
            tally.count += 1
            tally.inner += not opening
            if not tally.known and len(tally.contexts) < MAX_CONTEXTS:
                self._keep_context(tally, sentence, place)
        self.sentences += 1

    def _keep_context(self, tally: Tally, sentence: Sentence, place: int) -> None:
        if self._contexts < CONTEXT_ROOM * (2 if tally.count > 20 else 1):
            tokens = sentence.tokens
            before = spell_out(tokens[max(0, place - 7) : place])[-100:]
            after = " " * tokens[place].space_after + spell_out(tokens[place + 1 : place + 8])
            tally.contexts += (Context(before, tokens[place].text, after[:100].rstrip(), self.sentences),)
            self._contexts += 1

    def recheck(self, forms: Iterable[str], lookup: Lookup) -> bool:
        """Looks some forms up again, and says whether any has become known or unknown."""
        changed = False
        for form in forms:
            if (tally := self.forms.get(form)) and tally.known != lookup.knows(form):
                tally.known, changed = not tally.known, True
        return changed

    def coverage(self, ignored: Collection[str] = ()) -> Coverage:
        """`ignored` forms are in lower case."""
        tokens, types, skipped = list(self.overflow), dict[str, bool](), 0
        for form, tally in self.forms.items():
            key = form if form.islower() else self.lower(form)
            if not tally.known and key in ignored:
                skipped += tally.count
            else:
                tokens[tally.known] += tally.count
                types[key] = tally.known or types.get(key, False)
        return Coverage(sum(tokens), tokens[True], len(types), sum(types.values()), skipped)

    def unknown(self, ignored: Collection[str] = ()) -> list[Unknown]:
        """The commonest first. A form keeps a capital that it has in mid-sentence and never lacks."""
        spellings: dict[str, list[str]] = defaultdict(list)
        for form, tally in self.forms.items():
            if not tally.known and self.lower(form) not in ignored:
                spellings[self.lower(form)].append(form)
        found = []
        for lower, forms in spellings.items():
            inner = [form for form in forms if self.forms[form].inner or not form.istitle()]
            shown = lower if lower in forms or not inner else min(inner, key=str.isupper)
            contexts = [context for form in forms for context in self.forms[form].contexts]
            found.append(Unknown(shown, sum(self.forms[form].count for form in forms), tuple(contexts)))
        return sorted(found, key=lambda unknown: (-unknown.frequency, unknown.form))
