"""Take back one earlier change, and keep the later ones.

It is refused if a later change has built on that one. Reverting is itself a change, which can be undone.
"""

import argparse

from lexdb.cli._shell import DONE, ProgressLine, add_lexicon, open_lexicon, positive, say


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("number", metavar="N", type=positive, help="the change's number in `lexdb history`")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        step = lexicon.revert(args.number, progress)
    say(f"Reverted: {step.label}")
    return DONE
