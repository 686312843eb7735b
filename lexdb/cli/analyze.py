"""Analyse each line of standard input.

Prints the form, an analysis and its weight for each answer, best first, and then an empty line.
"""

import argparse

from lexdb.cli._lookup import add_lookup_arguments, look_up_lines
from lexdb.cli._shell import open_lexicon, say
from morph.transducer.live import Answer


def configure(parser: argparse.ArgumentParser) -> None:
    add_lookup_arguments(parser)


def run(args: argparse.Namespace) -> int:
    with open_lexicon(args) as lexicon:

        def analyze(form: str) -> list[Answer]:
            answers = lexicon.analyze(form)
            if answers and lexicon.grammar.rules.weighted:
                from morph.explain.errors import likely_errors

                for error in likely_errors(lexicon.transducer, form):
                    say(error)
            return answers

        return look_up_lines(analyze, args.best)
