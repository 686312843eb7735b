"""List, store, print or remove the lexicon's Constraint Grammars.

`tag` applies them in the order in which they are listed.
"""

import argparse
from pathlib import Path

from lexdb.cli._shell import DONE, add_lexicon, open_lexicon
from lexdb.text.grammars import find_grammar, remove_grammar, store_grammar, stored_grammars
from morph.cg.parser import read_source


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("--add", metavar="CG", type=Path, action="append", default=[], help="store a file")
    parser.add_argument("--remove", metavar="NAME", action="append", default=[], help="remove a grammar")
    parser.add_argument("--show", metavar="NAME", help="print a grammar")


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:
        if args.add or args.remove:
            with lexicon.change("Change the Constraint Grammars"):
                for name in args.remove:
                    remove_grammar(lexicon, name)
                for path in args.add:
                    store_grammar(lexicon, path.name, read_source(path))
        grammars = stored_grammars(lexicon)
        if args.show:
            print(grammars[find_grammar(lexicon, args.show)], end="")
        else:
            for name in grammars:
                print(name)
    return DONE
