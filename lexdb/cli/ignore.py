"""Leave words out of coverage and the missing list, for good.

With no FORM, it lists the ignored ones.
"""

import argparse

from lexdb.cli._shell import DONE, add_lexicon, open_lexicon
from lexdb.text.words import ignored_forms, set_ignored


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("forms", metavar="FORM", nargs="*", help="a form, in any letter case")
    parser.add_argument("--remove", action="store_true", help="stop ignoring these forms")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        if args.forms:
            set_ignored(lexicon, args.forms, not args.remove)
        else:
            for form in sorted(ignored_forms(lexicon)):
                print(form)
    return DONE
