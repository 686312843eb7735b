"""Generate the forms of each analysis on standard input.

Gives the preferred forms, unless the analysis has a usage tag or --all is given.
"""

import argparse

from lexdb.cli._lookup import add_lookup_arguments, look_up_lines
from lexdb.cli._shell import open_lexicon


def configure(parser: argparse.ArgumentParser) -> None:
    add_lookup_arguments(parser)
    parser.add_argument("--all", action="store_true", help="give rare and nonstandard forms too")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        return look_up_lines(lambda analysis: lexicon.generate(analysis, args.all), args.best)
