"""List the changes, newest first, with their number, time and author."""

import argparse

from lexdb.cli._shell import DONE, add_lexicon, open_lexicon, positive
from lexdb.cli._words import NoSuchWord, words_named
from lexdb.lexicon import Lexicon
from lexdb.records import Step
from morph.grammar.alphabet import clean_form


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("lemma", metavar="LEMMA", nargs="?", help="only the changes to words with this lemma")
    parser.add_argument("--last", metavar="N", type=positive, help="only the last N")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        steps = (
            lexicon.history(limit=args.last) if args.lemma is None else _of(lexicon, args.lemma)[: args.last]
        )
    for step in steps:
        undone = " (undone)" if step.state in ("undone", "abandoned") else ""
        print(step.id, f"{step.when.astimezone():%Y-%m-%d %H:%M:%S}", step.who, step.label + undone, sep="\t")
    return DONE


def _of(lexicon: Lexicon, lemma: str) -> list[Step]:
    """Of a word that has been deleted, the changes that name it."""
    try:
        own = {step for stored in words_named(lexicon, lemma) for step in lexicon.history(stored.id)}
    except NoSuchWord:
        if not (own := {step for step in lexicon.history() if step.label.endswith(f" {clean_form(lemma)}")}):
            raise
    return sorted(own, key=lambda step: -step.id)
