"""Correct a word, or set its gloss, note or status.

Forms are added to the word's evidence, in place of what it had for their cells. If the word does not make
them, it is guessed again. With --stem, --class or --alternations it is set by hand, and must make them.
"""

import argparse
from dataclasses import replace

from lexdb.cli._forms import add_clue_options, evidence_from
from lexdb.cli._guesses import picked, say_nearest
from lexdb.cli._paradigms import print_word
from lexdb.cli._shell import DONE, FINDINGS, add_lexicon, open_lexicon, positive, report, say
from lexdb.cli._words import add_word_arguments, chosen_word
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.diagnostics import InputError, did_you_mean
from morph.grammar.alphabet import clean_form
from morph.grammar.entries import END, Evidence, Word
from morph.guess.clues import Clues
from morph.upkeep.lemmas import moved_to


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    add_word_arguments(parser)
    parser.add_argument("forms", metavar="FORM", nargs="*", help="a form in any cell, or CELL=FORM")
    add_clue_options(parser)
    parser.add_argument("--pick", metavar="N", type=positive, help="guess again, and take the Nth candidate")
    parser.add_argument(
        "--override", action="store_true", help="keep the class, and store the forms as overrides"
    )
    parser.add_argument("--forget", action="store_true", help="drop the word's evidence and overrides first")
    parser.add_argument("--stem", help="the lexical stem")
    parser.add_argument("--class", dest="word_class", metavar="CLASS")
    parser.add_argument("--alternations", metavar="NAMES", help="all of them, with spaces between")
    parser.add_argument("--gloss")
    parser.add_argument("--note")
    parser.add_argument("--status", type=str.lower, choices=("approved", "draft"))


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        with lexicon.change(f"Edit {clean_form(args.lemma)}") as change:
            stored = before = chosen_word(lexicon, args)
            if args.forget:
                stored = replace(stored, word=replace(stored.word, overrides=()), evidence=())
            given = [evidence_from(lexicon, form) for form in args.forms]
            given += [evidence_from(lexicon, form, confirmed=False) for form in args.rejected]
            evidence = _merged(lexicon, stored, given)
            word = _corrected(lexicon, stored.word, evidence, bool(given), args)
            if word is None:
                return FINDINGS
            if word != before.word and (same := lexicon.duplicate_of(word)) and same.id != stored.id:
                raise InputError(
                    f'That would make "{word.lemma}" the same as its homonym.',
                    "Join them with `lexdb merge`.",
                )
            texts = {name: text for name in ("gloss", "note") if (text := getattr(args, name)) is not None}
            draft = args.status == "draft" if args.status else stored.draft
            stored = change.edit(stored.id, word=word, evidence=evidence, draft=draft, **texts)
        print_word(lexicon, stored)
    renamed = f' Its class now makes it "{word.lemma}".' * (word.lemma != before.word.lemma)
    say("Nothing was changed." if stored == before else f'Edited "{before.word.lemma}".{renamed}')
    return DONE


def _merged(lexicon: Lexicon, stored: StoredWord, given: list[Evidence]) -> tuple[Evidence, ...]:
    """The old evidence that the new does not take the place of, and the new."""
    inflection, parse = lexicon.transducer.paradigms.inflection(stored.word), lexicon.grammar.features.parse

    def cells(item: Evidence) -> set[object]:
        return {cell.tags for cell in inflection.cells(parse(item.features))}

    def replaces(new: Evidence, old: Evidence) -> bool:
        if new.confirmed and old.confirmed:
            return bool(new.features and old.features) and cells(new) == cells(old)
        return new.form == old.form and not cells(new).isdisjoint(cells(old))

    return (*(old for old in stored.evidence if not any(replaces(new, old) for new in given)), *given)


def _corrected(
    lexicon: Lexicon, word: Word, evidence: tuple[Evidence, ...], new_forms: bool, args: argparse.Namespace
) -> Word | None:
    by_hand, again = _set_by_hand(lexicon, word, args), bool(args.pick or args.like or args.features)
    if by_hand == word and not again and not new_forms:
        return word
    if args.override and not again:
        return lexicon.fitter.with_overrides(by_hand, evidence)
    unmet = [item for item in evidence if not lexicon.transducer.paradigms.holds(by_hand, item)]
    if by_hand != word:
        if unmet or not lexicon.table(by_hand):
            cause = (
                f'The word would no longer agree with "{unmet[0].form}".'
                if unmet
                else "It would have no form."
            )
            raise InputError(cause, "Check the stem and the class. --forget drops the old evidence.")
        return by_hand
    if not unmet and not again:
        return word
    features = args.features or ("" if args.like else lexicon.grammar.features.text(word.tags))
    guess = lexicon.guess(Clues(word.lemma, evidence, features, args.like), max(args.pick or 1, 5))
    report(guess.diagnostics)
    if not guess.candidates:
        say_nearest(lexicon.grammar, guess)
        return None
    new = replace(picked(guess, args.pick).word, weight=word.weight)
    # The sublexicon says what may come before the word, and a guess knows only the usual one.
    placed = replace(new, sublexicon=word.sublexicon)
    holds = lexicon.transducer.paradigms.holds
    stays = new.tags == word.tags and lexicon.table(placed) and all(holds(placed, one) for one in evidence)
    return placed if stays else new


def _set_by_hand(lexicon: Lexicon, word: Word, args: argparse.Namespace) -> Word:
    grammar = lexicon.grammar
    if args.stem is not None:
        word = replace(word, stem=grammar.tokenize(clean_form(args.stem)))
    if args.alternations is not None:
        word = replace(word, alternations=tuple(args.alternations.split()))
    if name := args.word_class:
        if name != END and name not in grammar.sublexicons:
            raise InputError(f'There is no class "{name}".', did_you_mean(name, grammar.sublexicons))
        word = moved_to(grammar, word, name)
    return word
