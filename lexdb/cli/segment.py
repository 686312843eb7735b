"""Split each line of standard input into morphemes.

Each analysis is a row: the word, its parts joined by hyphens, the analysis, and then a column for each
morpheme, as surface:lexical[features]. An empty line ends the word. An unknown word has the analysis WORD+?.
"""

import argparse
import sys

from lexdb.cli._shell import add_lexicon, input_lines, open_lexicon, print_json, report
from lexdb.cli._texts import limit_warnings
from lexdb.text.words import lookup_in
from morph.grammar.grammar import Grammar
from morph.symbols import nfc
from morph.text.morphemes import Segmentation, segment


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each word")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        lookup = lookup_in(lexicon)
        for word in filter(None, (nfc(line.strip()) for line in input_lines())):
            found = segment(word, lookup)
            (_print_json if args.json else _print_rows)(word, found, lexicon.grammar)
            sys.stdout.flush()
    return report(limit_warnings(lookup))


def _print_rows(word: str, found: list[Segmentation], grammar: Grammar) -> None:
    for each in found:
        parts = (
            f"{m.surface or '∅'}:{m.lexical or '∅'}[{grammar.features.join(m.features(grammar))}]"
            for m in each.morphemes
        )
        print(word, each, each.analysis, *parts, sep="\t")
    print("" if found else f"{word}\t{word}\t{word}+?\n")


def _print_json(word: str, found: list[Segmentation], grammar: Grammar) -> None:
    analyses = [
        {
            "analysis": each.analysis,
            "morphemes": [
                vars(m) | {"features": grammar.features.join(m.features(grammar))} for m in each.morphemes
            ],
        }
        for each in found
    ]
    print_json({"word": word, "analyses": analyses})
