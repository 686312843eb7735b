"""Read a lexc project, or inflection tables.

A project is its .lexc files in order, with a .twolc or .twol file. A table has rows of lemma, form and
features. The whole import is one undo step.
"""

import argparse
from pathlib import Path

from lexdb.cli._shell import ProgressLine, add_lexicon, open_lexicon, report, say
from morph.diagnostics import InputError

_GRAMMAR_FILES = (".lexc", ".twolc", ".twol", ".cg3")


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("sources", metavar="SOURCE", nargs="+", type=Path)
    parser.add_argument(
        "--hide", metavar="SYMBOLS", help="boundary symbols to drop from forms, with spaces between"
    )
    parser.add_argument(
        "--conflicts", choices=("strict", "classic", "weighted"), help="how rule conflicts end"
    )
    parser.add_argument("--encoding", help="the encoding of files that are not in Unicode, such as cp1250")


def run(args: argparse.Namespace) -> int:
    of_grammar = [path.suffix.lower() in _GRAMMAR_FILES for path in args.sources]
    if any(of_grammar) and not all(of_grammar):
        other = args.sources[of_grammar.index(False)]
        raise InputError(
            f"{other} is not a .lexc or .twolc file.", "Import the grammar first, and then words."
        )
    if not any(of_grammar) and (args.hide is not None or args.conflicts):
        raise InputError("--hide and --conflicts are for a grammar.", "Leave them out to import words.")
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        if all(of_grammar):
            from lexdb.projects import import_project

            hide = None if args.hide is None else args.hide.split()
            project = import_project(lexicon, args.sources, hide, args.conflicts, args.encoding, progress)
            summary, diagnostics = str(project), project.diagnostics
        else:
            from lexdb.table_import import import_tables

            tables = import_tables(lexicon, args.sources, args.encoding, progress)
            summary, diagnostics = str(tables), tuple(tables.diagnostics)
    status = report(diagnostics)
    say(summary)
    return status
