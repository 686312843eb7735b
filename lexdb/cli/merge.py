"""Merge the words that have one lemma into one word.

Evidence, glosses and notes are kept. A form that only another of the words has is kept too,
by an alternation or as an override.
`lexdb check --fix` merges all the words that have just the same forms.
"""

import argparse

from lexdb.cli._paradigms import print_word
from lexdb.cli._shell import DONE, add_lexicon, open_lexicon, positive, say
from lexdb.cli._words import words_named
from morph.diagnostics import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("lemma", metavar="LEMMA")
    parser.add_argument(
        "numbers",
        metavar="N",
        nargs="*",
        type=positive,
        help="which of them, as `show` numbers them; the first is kept (default: all)",
    )


def run(args: argparse.Namespace) -> int:
    from lexdb.upkeep.merging import merge

    with open_lexicon(args) as lexicon:
        found = words_named(lexicon, args.lemma)
        if max(args.numbers, default=0) > len(found):
            cause = f'There is no "{found[0].word.lemma}" number {max(args.numbers)}.'
            raise InputError(cause, "Take the numbers from `lexdb show`.")
        chosen = [found[number - 1] for number in dict.fromkeys(args.numbers)] or found
        kept = merge(lexicon, [stored.id for stored in chosen])
        print_word(lexicon, kept)
    added = len(kept.word.overrides) - len(chosen[0].word.overrides)
    say(f"Merged {len(chosen)} words." + f" Forms kept as overrides: {added}." * bool(added))
    return DONE
