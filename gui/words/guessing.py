"""From what stands in the add form to what it shows and stores. All of this runs on the worker thread."""

from dataclasses import dataclass, replace

from gui.widgets.paradigm.table import Table, cell_name, differing_cells, own_features, table_of
from lexdb.lexicon import Lexicon
from lexdb.records import Added, StoredWord
from morph.diagnostics import Diagnostic, InputError, warning
from morph.grammar.alphabet import clean_form
from morph.grammar.entries import Evidence, Word
from morph.guess.clues import Candidate, Clues, Guess, Question
from morph.guess.fitting import Wish
from morph.progress import Progress, quiet
from morph.symbols import Symbols, nfc

MOST_CANDIDATES = 9
_ALWAYS_OFFERED = 4
_UNLIKELY = 0.002

Remarks = tuple[str, str]
"""A gloss and a note."""


@dataclass(frozen=True)
class Given:
    """All that the user has said about a word.

    `compared` is the second form, in `cell`; None leaves the cell to the word's likeliest type. Unless the
    user chose that cell (`pinned`), a form that cannot stand in it is tried in the others. `back_to` is
    the tab that sent the word here.
    """

    clues: Clues = Clues()
    compared: str = ""
    cell: str | None = None
    pinned: bool = False
    usages: tuple[tuple[Symbols, str, Wish], ...] = ()
    editing: StoredWord | None = None
    back_to: str = ""

    @property
    def is_empty(self) -> bool:
        return not (self.clues.lemma.strip() or self.compared.strip() or self.clues.evidence)


@dataclass(frozen=True)
class Offer:
    """A candidate and its table. One that does not fit can be stored only with overrides."""

    candidate: Candidate
    table: Table


@dataclass(frozen=True)
class Outcome:
    """`cells` are those that the second form may be given in, and `known` the words with this lemma."""

    cell: str
    cells: tuple[str, ...] = ()
    evidence: tuple[Evidence, ...] = ()
    offers: tuple[Offer, ...] = ()
    question: Question | None = None
    diagnostics: tuple[Diagnostic, ...] = ()
    known: tuple[StoredWord, ...] = ()


def consider(given: Given, lexicon: Lexicon, progress: Progress = quiet) -> Outcome:
    guess, cell, evidence = _guess(given, lexicon, progress)
    likely = (c for n, c in enumerate(guess.candidates) if n < _ALWAYS_OFFERED or c.probability >= _UNLIKELY)
    guess = replace(guess, candidates=tuple(likely), nearest=guess.nearest[:_ALWAYS_OFFERED])
    candidates = [_adjusted(lexicon, given, c) for c in _with_present(lexicon, given, guess, evidence)]
    differing = differing_cells([c for c in candidates if not c.unmet])
    offers = tuple(
        Offer(c, table_of(lexicon, c.word, _placed(lexicon, c, evidence), c.forms, differing))
        for c in candidates
    )
    cells: dict[str, None] = {}
    for best in candidates[:1]:
        cells = dict.fromkeys(own_features(lexicon.grammar, best.word, form.features) for form in best.forms)
    known = lexicon.named(guess.lemma) if guess.lemma and not given.editing else []
    question = guess.questions[0] if guess.questions else None
    return Outcome(cell, tuple(cells), evidence, offers, question, guess.diagnostics, tuple(known))


def store(
    given: Given, outcome: Outcome, offer: Offer, remarks: Remarks, lexicon: Lexicon
) -> tuple[Outcome, Added]:
    word = offer.candidate.word
    if offer.candidate.unmet:
        word = lexicon.fitter.with_overrides(word, outcome.evidence)
    if given.editing is None:
        return outcome, lexicon.add(word, outcome.evidence, *remarks)
    before = lexicon.word(given.editing.id)
    if word.tags == before.word.tags:
        word = replace(word, sublexicon=before.word.sublexicon, weight=before.word.weight)
    same = lexicon.duplicate_of(word) if word != before.word else None
    if same and same.id != before.id:
        return outcome, Added(same, new=False)
    return outcome, Added(
        lexicon.edit(before.id, word=word, evidence=outcome.evidence, draft=False, probability=None), True
    )


def store_unseen(
    given: Given, pick: int, with_overrides: bool, remarks: Remarks, lexicon: Lexicon
) -> tuple[Outcome, Added]:
    """For a typist who presses Enter before the guess is shown."""
    outcome = consider(given, lexicon)
    if pick >= len(outcome.offers) > 0:
        raise InputError(f"There is no candidate {pick + 1}.")
    if not outcome.offers or (outcome.offers[pick].candidate.unmet and not with_overrides):
        raise InputError.of(outcome.diagnostics or [Diagnostic("This candidate does not make the forms.")])
    return store(given, outcome, outcome.offers[pick], remarks, lexicon)


def _placed(lexicon: Lexicon, candidate: Candidate, evidence: tuple[Evidence, ...]) -> tuple[Evidence, ...]:
    """A form that was given for no cell, and does not fit, is shown in the one that it would override."""
    missed = {item.form for item in candidate.unmet if item.confirmed}
    if not missed:
        return evidence
    try:
        word = lexicon.fitter.with_overrides(candidate.word, evidence)
    except InputError:
        return evidence
    text = lexicon.grammar.features.text
    placed = (
        Evidence(o.form, text(word.tags + o.cell)) for o in word.overrides if o.form and o.form in missed
    )
    return (*evidence, *placed)


def _guess(given: Given, lexicon: Lexicon, progress: Progress) -> tuple[Guess, str, tuple[Evidence, ...]]:
    def rank(clues: Clues) -> Guess:
        return lexicon.guesser.guess(clues, MOST_CANDIDATES, progress)

    lexicon.refresh()
    clues, cell = given.clues, given.cell
    clues = replace(clues, evidence=tuple(replace(e, form=clean_form(e.form)) for e in clues.evidence))
    has_form = bool(clues.lemma.strip()) or any(item.confirmed for item in clues.evidence)
    first = Guess("")
    if has_form and (cell is None or not given.compared.strip()):
        first = rank(clues)
    if cell is None:
        cell = _comparative(lexicon, first, clues.features)
    if not given.compared.strip():
        return first, cell, clues.evidence

    form = clean_form(given.compared)
    evidence = tuple(dict.fromkeys((Evidence(form, cell), *clues.evidence)))
    guess = rank(replace(clues, evidence=evidence))
    if not guess.candidates and cell and not given.pinned:
        anywhere = (Evidence(form), *clues.evidence)
        other = rank(replace(clues, evidence=anywhere))
        if other.candidates:
            return (
                replace(other, diagnostics=(_moved(lexicon, other, form, cell), *other.diagnostics)),
                cell,
                anywhere,
            )
    return guess, cell, evidence


def _moved(lexicon: Lexicon, guess: Guess, form: str, cell: str) -> Diagnostic:
    grammar, best = lexicon.grammar, guess.candidates[0]
    found = (own_features(grammar, best.word, f.features) for f in best.forms if f.text == form)
    name = cell_name(grammar, next(found, "")) or "form in another cell"
    return warning(f"No class has “{form}” as the {cell_name(grammar, cell)}, so it is taken as the {name}.")


def _comparative(lexicon: Lexicon, guess: Guess, features: str) -> str:
    """The first comparative cell of the likeliest type that the word has, and that is not its base form's."""
    grammar = lexicon.grammar
    for best in (guess.candidates or guess.nearest)[:1]:
        word_type = grammar.language.type_of(best.word.tags, best.word.word_class)
        filled = [grammar.features.parse(form.features) for form in best.forms]
        for cell in word_type.comparative if word_type else ():
            if any(cell <= bundle for bundle in filled):
                return grammar.features.join(grammar.features.in_order(cell))
        return ""
    return lexicon.guesser.comparative(features)


def _with_present(
    lexicon: Lexicon, given: Given, guess: Guess, evidence: tuple[Evidence, ...]
) -> list[Candidate]:
    """A word under edit is offered as it stands too, since no guess would find its overrides again."""
    found = list(guess.candidates or guess.nearest)
    if given.editing is None or not _still_is(lexicon, given, given.editing.word):
        return found
    word, holds = given.editing.word, lexicon.transducer.paradigms.holds
    unmet = tuple(item for item in evidence if not holds(word, item))
    forms = lexicon.table(word)
    same = next((c for c in found if set(c.forms) == set(forms)), None)
    present = Candidate(word, same.probability if same else 0.0, forms, "", "As it is now.", unmet)
    others = [candidate for candidate in found if candidate is not same][: MOST_CANDIDATES - 1]
    return [*others, present] if unmet and guess.candidates else [present, *others]


def _still_is(lexicon: Lexicon, given: Given, word: Word) -> bool:
    features, clues = lexicon.grammar.features, given.clues
    same_type = features.parse(clues.features) <= features.bundle(word.tags)
    return nfc(clues.lemma.strip()) == nfc(word.lemma) and same_type and not clues.like.strip()


def _adjusted(lexicon: Lexicon, given: Given, candidate: Candidate) -> Candidate:
    word = candidate.word
    for cell, form, wish in given.usages:
        # What was said of one candidate's form does not apply to a candidate without that cell.
        if any(cell == known.cell for known in candidate.forms):
            word = lexicon.fitter.with_usage(word, cell, form, wish)
    return candidate if word == candidate.word else replace(candidate, word=word, forms=lexicon.table(word))
