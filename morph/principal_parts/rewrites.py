"""From a form back to the lemmas that it could have, as the tables of some model words show the way.

`laatikon` from `laatikko` gives "take off n, and put k before the last letter", which leads from `valon` to
`valko`. A survey reads thousands of forms, and this is far quicker than running the rules backwards.
"""

import re
from collections.abc import Iterable

from rapidfuzz.distance import Indel

from morph.grammar.entries import Word
from morph.grammar.language import Bundle
from morph.transducer.paradigms import Paradigms

_Rewrite = tuple[str, tuple[str | int, ...]]
"""A pattern for the end of a form, and the text and the groups that take its place."""


class Rewrites:
    def __init__(self, paradigms: Paradigms, models: Iterable[Word]) -> None:
        grammar = paradigms.grammar
        self._is_vowel = grammar.language.is_vowel
        self._by_cell: dict[Bundle, dict[_Rewrite, set[str]]] = {}
        self._patterns: dict[str, re.Pattern[str]] = {}
        for word in models:
            for form in paradigms.table(word):
                if form.usage is None and (rewrite := self._rewrite(form.text, form.split, word.lemma)):
                    rewrites = self._by_cell.setdefault(grammar.features.bundle(form.cell), {})
                    rewrites.setdefault(rewrite, set()).add(word.word_class)

    def lemmas(self, form: str, cell: Bundle) -> dict[str, set[str]]:
        """Each lemma, with the classes whose words lead to it."""
        found: dict[str, set[str]] = {}
        for (pattern, parts), classes in self._by_cell.get(cell, {}).items():
            if pattern not in self._patterns:
                self._patterns[pattern] = re.compile(f"(.+){pattern}", re.DOTALL)
            if match := self._patterns[pattern].fullmatch(form):
                tail = "".join([part if isinstance(part, str) else match[part] for part in parts])
                found.setdefault(match[1] + tail, set()).update(classes)
        return found

    def _rewrite(self, form: str, split: int, lemma: str) -> _Rewrite | None:
        """What the stem shares with the lemma may be any letters. None if they do not even begin alike."""
        pattern, parts = "", list[str | int]()
        blocks = Indel.opcodes(form[:split], lemma).as_list()
        if not blocks or blocks[0][0] != "equal":
            return None
        for kind, start, end, lemma_start, lemma_end in blocks[1:]:
            if kind == "equal":
                parts.append(2 + sum(isinstance(part, int) for part in parts))
                pattern += f"({'.' * (end - start)})"
            else:
                parts.append(lemma[lemma_start:lemma_end])
                pattern += re.escape(form[start:end])
        # The vowels of an ending often depend on the stem's.
        return pattern + "".join(["." if self._is_vowel(c) else re.escape(c) for c in form[split:]]), tuple(
            parts
        )
