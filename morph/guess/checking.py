"""Verification: whether a word makes the forms that were given, and how well."""

from collections.abc import Sequence

from morph.grammar.entries import Evidence, Word
from morph.grammar.language import Bundle, WordType
from morph.transducer.paradigms import ANY_CELL, Inflection, Paradigms

_ONLY_RARE = 0.05
"""People give a cell's usual form, and seldom a rare one alone."""
_OTHER_CELL = 0.1
"""A form given with no cell is most often the comparative form."""
_OTHER_BASE = 0.2


def _in_base_cell(lemma: str, word_type: WordType, inflection: Inflection) -> bool:
    """Whether the lemma is in the first of the type's base cells that has any form."""
    for cell in word_type.base:
        if inflection.makes(lemma, cell):
            return True
        if inflection.forms(cell):
            break
    return False


class Checker:
    """The forms given for one word."""

    def __init__(
        self, paradigms: Paradigms, evidence: Sequence[Evidence], features: Bundle = ANY_CELL
    ) -> None:
        self._paradigms, self._language = paradigms, paradigms.grammar.language
        self.features = features
        self.evidence = tuple(dict.fromkeys(evidence))
        self.given: dict[Bundle, list[Evidence]] = {}
        for item in self.evidence:
            self.given.setdefault(paradigms.grammar.features.parse(item.features), []).append(item)
        self._order = sorted(self.given, key=lambda bundle: not bundle)

    def is_sound(self, word: Word, inflection: Inflection) -> bool:
        """Whether the word has the features asked for, and its own lemma as its base form."""
        if self.features and not inflection.cells(self.features):
            return False
        word_type = self._language.type_of(word.tags, word.word_class)
        if word_type is None or not word_type.base:
            # The lemma of an imported word may be a bare stem, which is no form of it.
            return inflection.makes(word.lemma) or (self._language.imported and bool(inflection.forms()))
        # A project may list a word under another form, such as a plural, and its habits pass that on.
        return _in_base_cell(word.lemma, word_type, inflection) or (
            self._language.imported and inflection.makes(word.lemma)
        )

    def unmet(self, inflection: Inflection, most: int | None = None) -> list[Evidence]:
        """The evidence that does not hold. The search stops once there is more than `most`."""
        found: list[Evidence] = []
        for place, bundle in enumerate(self._order):
            failed = [
                item for item in self.given[bundle] if inflection.makes(item.form, bundle) != item.confirmed
            ]
            if failed:
                found += failed
                if most is not None and len(found) > most:
                    if bundle:  # The cell that failed this word is the likeliest to fail the next.
                        self._order.insert(0, self._order.pop(place))
                    break
        return found

    def surplus(self, inflection: Inflection) -> float:
        """How many forms the given cells hold beyond those given. A rare one counts for half."""
        return sum(
            0.5 if form.usage else 1.0
            for bundle, texts in self._confirmed()
            if len({cell.tags for cell in inflection.cells(bundle)}) == 1
            for form in inflection.forms(bundle)
            if form.text not in texts
        )

    def only_rare(self, inflection: Inflection) -> int:
        """In how many cells no form that was given is a preferred one."""
        return sum(
            not any(form.text in texts and form.usage is None for form in inflection.forms(bundle))
            for bundle, texts in self._confirmed()
        )

    def likelihood(self, word: Word, inflection: Inflection, lemma_given: bool) -> float:
        """How likely a user is to give these forms for a word that makes them all."""
        chance: float = self._language.tuning.surplus ** self.surplus(
            inflection
        ) * _ONLY_RARE ** self.only_rare(inflection)
        word_type = self._language.type_of(word.tags, word.word_class)
        # In a pack, `is_sound` has found the lemma in its base cell already.
        if self._language.imported and word_type and word_type.base:
            chance *= 1.0 if _in_base_cell(word.lemma, word_type, inflection) else _OTHER_BASE
        loose = [item.form for item in self.given.get(ANY_CELL, ()) if item.confirmed]
        if not loose:
            return chance
        table = inflection.forms()
        usual = next(
            (f for cell in (word_type.comparative if word_type else ()) if (f := inflection.forms(cell))), []
        )
        for text in loose:
            found = [form for form in table if form.text == text]
            chance *= 1.0 if any(form.usage is None for form in found) else _ONLY_RARE
            if not lemma_given:
                chance *= len(found) / len(table)
        if lemma_given and not any(form.text in loose for form in usual):
            chance *= _OTHER_CELL
        return chance

    def _confirmed(self) -> list[tuple[Bundle, set[str]]]:
        found = (
            (bundle, {item.form for item in items if item.confirmed}) for bundle, items in self.given.items()
        )
        return [(bundle, texts) for bundle, texts in found if bundle and texts]
