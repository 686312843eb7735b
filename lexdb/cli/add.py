"""Add a word from some of its forms, and print its table.

The best candidate is stored, with the given forms as its evidence. If none fits, nothing is stored.
"""

import argparse

from lexdb.cli._forms import FORMS_HELP, add_clue_options, clues_from
from lexdb.cli._guesses import percent, picked, question, say_nearest
from lexdb.cli._paradigms import print_word
from lexdb.cli._shell import DONE, FINDINGS, add_lexicon, open_lexicon, positive, report, say
from lexdb.lexicon import Lexicon
from lexdb.records import Added, StoredWord
from lexdb.review.drafts import agrees
from morph.diagnostics import warning
from morph.guess.clues import Clues


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("forms", metavar="FORM", nargs="+", help=FORMS_HELP)
    add_clue_options(parser)
    parser.add_argument("--pick", metavar="N", type=positive, help="store the Nth candidate of `guess`")
    parser.add_argument(
        "--override", action="store_true", help="if nothing fits, mend the nearest with overrides"
    )
    parser.add_argument("--gloss", default="")
    parser.add_argument("--note", default="")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        # The guess is part of the change, so that no other program edits the grammar between the two.
        with lexicon.change("Add") as change:
            added, remark = _add(lexicon, clues_from(lexicon, args), args)
            if added is None:
                return FINDINGS
            change.label = f"Add {added.stored.word.lemma}"
        print_word(lexicon, added.stored)
    lemma = added.stored.word.lemma
    say(f'Added "{lemma}"{remark}' if added.new else f'"{lemma}" is already there. Nothing was changed.')
    return DONE


def _add(lexicon: Lexicon, clues: Clues, args: argparse.Namespace) -> tuple[Added | None, str]:
    """The outcome, and what to say of how sure it is."""
    if not args.pick and not clues.like and (known := _known(lexicon, clues)):
        return Added(known, new=False), ""
    guess = lexicon.guess(clues, max(args.pick or 1, 5))
    overriding = args.override and guess.nearest and not guess.candidates
    report(warning(d.cause) if overriding and d.severity == "error" else d for d in guess.diagnostics)
    if guess.candidates:
        candidate = picked(guess, args.pick)
        word, doubt = candidate.word, guess.questions and not args.pick
        remark = f", {percent(candidate.probability)} sure. {question(guess)}" if doubt else "."
    elif overriding:
        word, remark = (
            lexicon.fitter.with_overrides(guess.nearest[0].word, clues.evidence),
            ", with overrides.",
        )
    else:
        say_nearest(lexicon.grammar, guess)
        return None, ""
    return lexicon.add(word, clues.evidence, args.gloss, args.note), remark


def _known(lexicon: Lexicon, clues: Clues) -> StoredWord | None:
    """An approved word that has forms, and agrees with all that the clues say."""
    given = next((one.form for one in clues.evidence if one.confirmed), "")
    for stored in lexicon.named(clues.lemma) if clues.lemma else lexicon.with_form(given):
        if not stored.draft and agrees(lexicon, stored.word, clues) and lexicon.table(stored.word):
            return stored
    return None
