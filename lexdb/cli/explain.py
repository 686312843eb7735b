"""Say why a form is, or is not, made.

Shows the path through the sublexicons, the alternations, the lexical and surface strings side by side, and
the rules at work. For a form that is not made, names what stops it. The status is then 1.
"""

import argparse

from lexdb.cli._shell import DONE, FINDINGS, add_lexicon, open_lexicon


def configure(parser: argparse.ArgumentParser) -> None:
    add_lexicon(parser)
    parser.add_argument("analysis", metavar="ANALYSIS", help="such as luku+N+Sg+Gen; '' for the form's best")
    parser.add_argument("form", metavar="FORM", nargs="?", default="", help="default: the analysis's best")
    parser.add_argument("--lexical", action="store_true", help="ANALYSIS is a lexical string for the rules")


def run(args: argparse.Namespace) -> int:
    from morph.explain.why import explain, explain_string

    with open_lexicon(args) as lexicon:
        if args.lexical:
            found = explain_string(lexicon.grammar, args.analysis, args.form)
        else:
            found = [explain(lexicon.transducer, args.analysis, args.form)]
    print(*found, sep="\n\n")
    return DONE if found[0].made and not found[0].likely_error else FINDINGS
