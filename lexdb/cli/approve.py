"""Approve a draft, or all the drafts above a probability.

Further forms of the word are taken as evidence, and it is guessed again. Either way it is one undo step.
"""

import argparse
from dataclasses import replace
from math import nan

from lexdb.cli._forms import add_clue_options, evidence_from
from lexdb.cli._guesses import picked, say_nearest
from lexdb.cli._paradigms import print_word
from lexdb.cli._shell import DONE, FINDINGS, ProgressLine, add_lexicon, open_lexicon, positive, report, say
from lexdb.cli._words import words_named
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from lexdb.review import Queue, approve, clues_of, is_guessed
from morph.diagnostics import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("lemma", metavar="LEMMA", nargs="?")
    parser.add_argument("forms", metavar="FORM", nargs="*", help="more forms; CELL=FORM names the cell")
    add_clue_options(parser)
    parser.add_argument("--pick", metavar="N", type=positive, help="take the Nth candidate")
    parser.add_argument(
        "--homonym", metavar="N", type=positive, help="which of several, as `show` numbers them"
    )
    parser.add_argument(
        "--override", action="store_true", help="if nothing fits, keep the forms as overrides"
    )
    parser.add_argument("--above", metavar="PERCENT", type=_share, help="all drafts above this, such as 99")


def _share(text: str) -> float:
    try:
        number = float(text.removesuffix("%").replace(",", "."))
    except ValueError:
        number = nan
    if not 0 <= number <= 100:
        raise argparse.ArgumentTypeError(f'"{text}" is not a percentage from 0 to 100')
    # Nobody means 0.99% by 0.99.
    return number if number < 1 and not text.endswith("%") else number / 100


def run(args: argparse.Namespace) -> int:
    if (args.lemma is None) == (args.above is None):
        raise InputError("Give either the base form of a draft, or --above and a percentage.")
    if args.above is not None and (args.features or args.rejected or args.like or args.pick or args.override):
        raise InputError("--above takes no other options.", "They are for one draft.")
    with open_lexicon(args) as lexicon:
        if args.above is None:
            with lexicon.change("Approve"):
                return _approve_one(lexicon, _draft(lexicon, args), args)
        with ProgressLine() as progress:
            queue = Queue().load(lexicon)
            queue.rerank(lexicon, progress=progress)
            count = queue.approve_all(lexicon, queue.above(args.above), progress)
        say(f"Approved: {count:,}. Still waiting: {lexicon.totals().drafts:,}.")
    return DONE


def _draft(lexicon: Lexicon, args: argparse.Namespace) -> StoredWord:
    named = enumerate(words_named(lexicon, args.lemma), 1)
    drafts = {number: stored for number, stored in named if stored.draft and args.homonym in (None, number)}
    if not drafts:
        raise InputError(f'There is no draft "{args.lemma}".', "`lexdb review` lists the drafts.")
    if len(drafts) > 1:
        listed = ", ".join(f"{number} ({stored.word.word_class})" for number, stored in drafts.items())
        raise InputError(f'Which "{args.lemma}" is meant?', f"Give --homonym with one of: {listed}.")
    return drafts.popitem()[1]


def _approve_one(lexicon: Lexicon, stored: StoredWord, args: argparse.Namespace) -> int:
    said = [evidence_from(lexicon, form) for form in args.forms]
    said += [evidence_from(lexicon, form, confirmed=False) for form in args.rejected]
    clues, word = clues_of(stored), stored.word
    # The user's word outranks the list's.
    denied = {item.form for item in said if not item.confirmed}
    evidence = tuple(dict.fromkeys((*(e for e in clues.evidence if e.form not in denied), *said)))
    if is_guessed(stored) or said or args.features or args.like or args.pick:
        clues = replace(clues, evidence=evidence, features=args.features or clues.features, like=args.like)
        guess = lexicon.guess(clues, max(args.pick or 1, 5))
        if guess.candidates:
            word = picked(guess, args.pick).word
        elif args.override and guess.nearest:
            word = lexicon.fitter.with_overrides(guess.nearest[0].word, evidence)
        else:
            report(guess.diagnostics)
            say_nearest(lexicon.grammar, guess)
            return FINDINGS
    added = approve(lexicon, stored.id, word, evidence)
    print_word(lexicon, added.stored)
    say(f'Approved "{word.lemma}".' if added.new else f'"{word.lemma}" was already there. Its draft is gone.')
    return DONE
