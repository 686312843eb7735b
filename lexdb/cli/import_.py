"""Read a lexc project, or word lists and inflection tables.

A project is its .lexc files in order, with a .twolc or .twol file, or the folder that holds them. A list is
a text, CSV, TSV or xlsx file, or - for standard input. It has base forms, base forms with other forms, a
column for each cell, or rows of lemma, form and features. Words that had to be guessed wait as drafts: see
`review` and `approve`. The whole import is one undo step.
"""

import argparse
from pathlib import Path

from lexdb.cli._lists import LIST_OPTIONS, add_list_options, list_from, print_preview, say_titles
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
    parser.add_argument(
        "--features", default="", help="the features of all the words of a list, such as n,fem"
    )
    parser.add_argument("--preview", action="store_true", help="show how a list is read, and import nothing")
    parser.add_argument("--report", action="store_true", help="print what became of each row of a list")
    add_list_options(parser)


def run(args: argparse.Namespace) -> int:
    of_grammar = [path.suffix.lower() in _GRAMMAR_FILES or path.is_dir() for path in args.sources]
    if any(of_grammar) and not all(of_grammar):
        other = args.sources[of_grammar.index(False)]
        raise InputError(
            f"{other} is not a .lexc or .twolc file.", "Import the grammar first, and then words."
        )
    if not any(of_grammar) and (args.hide is not None or args.conflicts):
        raise InputError("--hide and --conflicts are for a grammar.", "Leave them out to import words.")
    if not any(of_grammar):
        return _import_lists(args)
    for option in (*LIST_OPTIONS, "features", "preview", "report"):
        if getattr(args, option):
            raise InputError(f"--{option} is for a word list.", "Leave it out to import a grammar.")
    from lexdb.projects import import_project
    from lexdb.projects.finding import with_folders_opened

    paths, left_out = with_folders_opened(args.sources)
    if paths != args.sources:
        say(f"Reading {', '.join(map(str, paths))}.")
    if left_out:
        say(f"Left out: {', '.join(map(str, left_out))}. To choose otherwise, name the files.")
    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        hide = None if args.hide is None else args.hide.split()
        project = import_project(lexicon, paths, hide, args.conflicts, args.encoding, progress)
    status = report(project.diagnostics)
    say(project)
    return status


def _import_lists(args: argparse.Namespace) -> int:
    from lexdb.wordlists import import_lists

    with open_lexicon(args) as lexicon, ProgressLine() as progress:
        lists = [list_from(lexicon, path, args, args.features, progress) for path in args.sources]
        if args.preview:
            for found in lists:
                print_preview(found)
                say_titles(found)
                found.check()
            return report(doubt for found in lists for doubt in found.doubts)
        summary = import_lists(lexicon, lists, progress)
    if args.report:
        rows = [(row, outcome) for outcome in summary.outcomes for row in outcome.rows]
        for row, outcome in sorted(rows, key=lambda pair: (pair[0].file, pair[0].line)):
            print(row, outcome.fate, outcome.lemma, outcome.reason, sep="\t")
    for found in lists:
        say_titles(found)
    status = report(summary.diagnostics)
    say(summary)
    return status
