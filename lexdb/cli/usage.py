"""Make one form of a word preferred, rare, nonstandard or absent.

With CELL=FORM, a form that the word lacks is added. The smallest change is taken: a stem mark or an
alternation where there is one, and otherwise an override.
"""

import argparse
from dataclasses import replace

from lexdb.cli._forms import evidence_from
from lexdb.cli._paradigms import print_word
from lexdb.cli._shell import DONE, add_lexicon, open_lexicon
from lexdb.cli._words import add_word_arguments, chosen_word
from lexdb.lexicon import Lexicon
from lexdb.usage import set_usage
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence, Word
from morph.symbols import Symbols


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    add_word_arguments(parser)
    parser.add_argument("form", metavar="FORM", help="a form of the word, or CELL=FORM")
    parser.add_argument("usage", type=str.lower, choices=("preferred", "rare", "nonstandard", "absent"))


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        stored, given = chosen_word(lexicon, args), evidence_from(lexicon, args.form)
        print_word(
            lexicon, set_usage(lexicon, stored.id, _cell(lexicon, stored.word, given), given.form, args.usage)
        )
    return DONE


def _cell(lexicon: Lexicon, word: Word, given: Evidence) -> Symbols:
    bundle, inflect = lexicon.grammar.features.parse(given.features), lexicon.transducer.paradigms.inflection
    cells = {form.cell: form.features for form in inflect(word).forms(bundle) if form.text == given.form}
    if not cells and bundle:
        # A cell that an override has emptied can be filled again.
        named = inflect(word).cells(bundle) or inflect(replace(word, overrides=())).cells(bundle)
        cells = {cell.tags: cell.features for cell in named}
    if not cells:
        lacks = f"cell {given.features}" if bundle else f'form "{given.form}"'
        raise InputError(f'"{word.lemma}" has no {lacks}.', "To add a form, name its cell: CELL=FORM.")
    if len(cells) > 1:
        options = " or ".join(list(cells.values())[:6])
        raise InputError(f'"{given.form}" could be {options}.', "Name one cell: CELL=FORM.")
    return next(iter(cells))
