"""Sets the usage of a word's forms, by hand or from proposals."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.diagnostics import Diagnostic, InputError
from morph.grammar.alphabet import clean_form
from morph.grammar.entries import Evidence
from morph.guess.fitting import Wish
from morph.progress import Progress, quiet
from morph.symbols import Symbols
from morph.text.files import Text
from morph.usage.counts import read_counts
from morph.usage.proposals import FEWEST, Proposal, propose


@dataclass(frozen=True)
class Proposals:
    """Each proposal with the id of its word, in alphabetical order. `forms` is how many the files had."""

    found: tuple[tuple[int, Proposal], ...]
    forms: int
    diagnostics: tuple[Diagnostic, ...]


def set_usage(lexicon: Lexicon, word_id: int, cell: Symbols, form: str, usage: Wish) -> StoredWord:
    """Makes a form preferred, rare, nonstandard or absent in one cell of one word. A new form is added.

    It takes the smallest change that does this, and keeps the decision as evidence.
    """
    form = clean_form(form)
    with lexicon.change(f"Make {form} {usage}") as change:
        stored = lexicon.word(word_id)
        word = lexicon.fitter.with_usage(stored.word, cell, form, usage)
        if set(lexicon.table(word)) == set(lexicon.table(stored.word)):
            return stored
        both = (*lexicon.table(word), *lexicon.table(stored.word))
        decided = Evidence(form, next(one.features for one in both if one.cell == cell), usage != "absent")
        holds = lexicon.transducer.paradigms.holds
        kept = [item for item in stored.evidence if item.form != form or holds(word, item)]
        evidence = (*kept, decided) if decided not in kept and holds(word, decided) else tuple(kept)
        change.update([replace(stored, word=word, evidence=evidence)])
        return lexicon.word(word_id)


def propose_usage(lexicon: Lexicon, texts: Sequence[Text], progress: Progress = quiet) -> Proposals:
    """What frequency lists or corpora say of the lexicon's parallel forms. Nothing is changed."""
    language = lexicon.grammar.language
    if not language.usage_tag("rare"):
        raise InputError("No tag of this grammar marks a form as rare.", "Say which tag means that first.")
    counts = read_counts(texts, "".join(language.letters), progress)
    frequent = [form for form, uses in counts.uses.items() if uses >= FEWEST]
    found: list[tuple[int, Proposal]] = []
    with lexicon.snapshot():
        ids = _ids_with(lexicon, frequent, progress) if len(frequent) < lexicon.count() else lexicon.find()
        for done, word_id in enumerate(ids):
            progress("Comparing parallel forms", done, len(ids))
            found += [
                (word_id, one) for one in propose(lexicon.transducer, lexicon.word(word_id).word, counts)
            ]
    return Proposals(tuple(found), len(counts.uses), tuple(counts.diagnostics))


def _ids_with(lexicon: Lexicon, forms: Sequence[str], progress: Progress) -> list[int]:
    ids = set()
    for done, form in enumerate(forms):
        progress("Looking up the forms", done, len(forms))
        ids |= {stored.id for spelling in {form, form.capitalize()} for stored in lexicon.with_form(spelling)}
    return [word_id for word_id in lexicon.find() if word_id in ids]


def accept(lexicon: Lexicon, chosen: Sequence[tuple[int, Proposal]], progress: Progress = quiet) -> None:
    """Makes the proposed changes, as one undo step."""
    with lexicon.change(f"Set the usage in {len(chosen):,} cell{'s' * (len(chosen) != 1)} from counts"):
        for word_id, proposal in chosen:
            if lexicon.word(word_id).word != proposal.word:
                cause = f'"{proposal.word.lemma}" has been edited since its forms were counted.'
                raise InputError(cause, "Nothing was changed. Count again.")
        for done, (word_id, proposal) in enumerate(chosen):
            progress("Setting the usage", done, len(chosen))
            for form, usage in proposal.changes:
                set_usage(lexicon, word_id, proposal.cell, form, usage)
