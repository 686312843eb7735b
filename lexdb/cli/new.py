"""Make a lexicon.

Without a language it is blank, ready for `lexdb import`. An existing file is never overwritten.
"""

import argparse

from lexdb.cli._shell import DONE, add_lexicon, say
from lexdb.lexicon import Lexicon


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("--language", help="the code of a built-in language, or a language folder")
    parser.add_argument("--empty", action="store_true", help="leave out the starter words")


def run(args: argparse.Namespace) -> int:
    with Lexicon.create(args.file, args.language, args.empty) as lexicon:
        kind = "a blank lexicon" if args.language is None else f"with {lexicon.count():,} words"
    say(f"Made {args.file}, {kind}.")
    return DONE
