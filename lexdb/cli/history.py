"""List the changes, newest first, with their number, time and author."""

import argparse

from lexdb.cli._shell import DONE, add_lexicon, open_lexicon, positive
from lexdb.cli._words import words_named


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("lemma", metavar="LEMMA", nargs="?", help="only the changes to words with this lemma")
    parser.add_argument("--last", metavar="N", type=positive, help="only the last N")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        if args.lemma is None:
            steps = lexicon.history(limit=args.last)
        else:
            own = {step for stored in words_named(lexicon, args.lemma) for step in lexicon.history(stored.id)}
            steps = sorted(own, key=lambda step: -step.id)[: args.last]
    for step in steps:
        undone = " (undone)" if step.state in ("undone", "abandoned") else ""
        print(step.id, f"{step.when.astimezone():%Y-%m-%d %H:%M:%S}", step.who, step.label + undone, sep="\t")
    return DONE
